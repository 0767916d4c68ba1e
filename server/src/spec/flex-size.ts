// Counts the states of the Thompson NFA that flex itself would build, since flex refuses a spec that needs too many.

import { foldNodes, type PatternNode } from '../syntax/pattern-tree';
import { memoized } from '../text/recent';
import type { Pattern } from './patterns';
import type { Spec } from './spec';

/** Flex's message says 32,000: it grows its tables by thousands, and fails on growing them to that. */
export const FLEX_NFA_LIMIT = 31_000;

/** A machine's final state reads a byte, or is an ε-state with a move already, or is `free` to be shared. */
interface Machine {
  readonly states: number;
  readonly final: 'reads' | 'taken' | 'free';
}

const ONE_BYTE: Machine = { states: 1, final: 'reads' };
/** A letter of either case is a choice of two. */
const TWO_CASES: Machine = { states: 4, final: 'free' };

const optional = ({ states, final }: Machine): Machine => ({
  states: states + (final === 'free' ? 1 : 2),
  final: 'free',
});
const plus = ({ states, final }: Machine): Machine => ({ states: states + (final === 'free' ? 0 : 1), final: 'taken' });

function machineOf(node: PatternNode, operands: Machine[]): Machine {
  if (node.kind === 'bytes') return node.form === 'byte' && node.set.size === 2 ? TWO_CASES : ONE_BYTE;
  if (node.kind === 'repeat') return repeated(operands[0], node);
  if (node.kind === 'choice') {
    return operands.reduce((a, b) => ({
      states: a.states + b.states + (a.final === 'free' || b.final === 'free' ? 1 : 2),
      final: 'free',
    }));
  }
  let states = node.kind === 'string' ? 1 : 0;
  for (const operand of operands) states += operand.states;
  return { states, final: operands.at(-1)?.final ?? 'free' };
}

function repeated(machine: Machine, { min, max, form }: PatternNode & { kind: 'repeat' }): Machine {
  const { states } = machine;
  if (form === 'operator') return max === 1 ? optional(machine) : min === 1 ? plus(machine) : optional(plus(machine));
  if (form === 'exact') return { states: min * states + 1, final: min === 1 ? 'free' : machine.final };
  const required = Math.max(min, 1);
  const tail = max === Infinity ? optional(plus(machine)).states : 1 + (max - required) * (states + 1);
  return { states: required * states + 1 + tail + (min === 0 ? 1 : 0), final: 'free' };
}

export const flexStatesOf = memoized(({ nodes, head, context, cut }: Pattern): number => {
  const machines = foldNodes(nodes, machineOf);
  const accepting = ({ states, final }: Machine): number => states + (final === 'reads' ? 1 : 0);
  if (!context) return accepting(machines[head]);
  const headStates = cut.kind === 'variable' ? accepting(machines[head]) : machines[head].states;
  return headStates + accepting(machines[nodes.length - 1]) + (context === 'dollar' ? 1 : 0);
});

/** The count that `flex -v` reports. */
export function flexStates({ rules, conditions }: Spec): number {
  // The default rule has two states. Each condition has two entries, and joins the default rule and both entries.
  let states = 2 + 4 * conditions.length;
  for (const { pattern, conditions: active } of rules) if (pattern) states += flexStatesOf(pattern) + active.length;
  return states;
}
