// Counts the states of the Thompson NFA that flex itself would build, since flex refuses a spec that needs too many.

import type { Pattern, PatternNode } from '../../../spec/pattern';
import type { Rule } from '../../../spec/spec';
import { memoized } from '../../../text/memo';
import type { FlexSpec } from './spec';

/** Flex's message says 32,000: it grows its tables by thousands, and fails on growing them to that. */
export const FLEX_NFA_LIMIT = 31_000;

/** A machine's final state reads a byte, or is an ε-state with a move already, or is `free` to be shared. */
type Final = 'reads' | 'taken' | 'free';

/** What an operator adds to its operand, which depends on whether it needs a new final state. */
const plusAdds = (final: Final): number => (final === 'free' ? 0 : 1);
const optionalAdds = (final: Final): number => 1 + plusAdds(final);
const starAdds = (final: Final): number => plusAdds(final) + optionalAdds('taken');

function repeated(states: number, final: Final, { min, max, form }: PatternNode & { kind: 'repeat' }): number {
  if (form === 'operator') return states + (max === 1 ? optionalAdds : min === 1 ? plusAdds : starAdds)(final);
  if (form === 'exact') return min * states + 1;
  const required = Math.max(min, 1);
  const tail = max === Infinity ? states + starAdds(final) : 1 + (max - required) * (states + 1);
  return required * states + 1 + tail + (min === 0 ? 1 : 0);
}

const flexStatesOf = memoized(({ nodes, head, context, cut }: Pattern): number => {
  let states = 0;
  // The stack holds each operand's final state, and the count at which the operand began.
  const finals: Final[] = [];
  const starts: number[] = [];
  let top = -1;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (node.from === index) starts[++top] = states;
    if (node.kind === 'bytes') {
      // A letter of either case is a choice of two.
      const twoCases = node.form === 'byte' && node.set.size === 2;
      states += twoCases ? 4 : 1;
      finals[top] = twoCases ? 'free' : 'reads';
    } else if (node.kind === 'repeat') {
      states = starts[top] + repeated(states - starts[top], finals[top], node);
      if (node.form !== 'exact' || node.min === 1)
        finals[top] = node.form === 'operator' && node.min === 1 ? 'taken' : 'free';
    } else if (node.kind !== 'group' && node.kind !== 'automaton') {
      const first = top - Math.max(0, node.count - 1);
      if (node.kind === 'string') states++;
      if (node.kind === 'choice')
        states += node.count - (finals[first] === 'free' || finals[first + 1] === 'free' ? 1 : 0);
      finals[first] = node.kind === 'choice' || node.count === 0 ? 'free' : finals[top];
      top = first;
    }
    const accepts = index === nodes.length - 1 || (index === head && cut.kind === 'variable');
    if (accepts && finals[top] === 'reads') states++;
  }
  return states + (context === 'dollar' ? 1 : 0);
});

export const flexStatesOfRule = ({ pattern, conditions }: Rule): number =>
  pattern ? flexStatesOf(pattern) + conditions.length : 0;

/** The count that `flex -v` reports. */
export function flexStates({ rules, conditions }: FlexSpec): number {
  // The default rule has two states. Each condition has two entries, and joins the default rule and both entries.
  return rules.reduce((states, rule) => states + flexStatesOfRule(rule), 2 + 4 * conditions.length);
}
