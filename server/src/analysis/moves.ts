// The scanner as a pushdown system: start conditions are its states, and the ways through its actions are its moves.

import { ACTS, Does } from '../actions/runtime';
import type { Way } from '../actions/summary';
import { CURRENT, FIRST_BYTE, LENGTH, sureNumber } from '../actions/values';
import { actionSummary, mayDo } from '../spec/code/actions';
import type { Rule, Spec } from '../spec/spec';

/** What is known of the scanner between two tokens. The stack's top comes last. */
export interface Configuration {
  readonly condition: number;
  readonly stack: readonly number[];
}

export const keyOfConfiguration = ({ condition, stack }: Configuration): string => `${condition} ${stack.join()}`;

/** Code that could change the scan in a way that no summary shows. */
export const UNFOLLOWED = Does.hidden | Does.macro | Does.buffer | Does.scan | Does.parse;

const GOES_ON: readonly Way[] = [{ ending: 'next', steps: [], assumptions: [] }];

/** The ways on which the scan goes on, and of which all is known. */
export function certainWays(spec: Spec, rule: Rule): readonly Way[] {
  if (mayDo(spec, rule, UNFOLLOWED)) return [];
  if (!rule.eof && !mayDo(spec, rule, ACTS | Does.end)) return GOES_ON;
  return actionSummary(spec, rule).ways.filter(
    ({ doubt, ending, result }) => !doubt && (ending === 'next' || (ending === 'return' && result?.number !== 0)),
  );
}

/** Where a way leads. Nothing comes back if only a run can tell. */
export function afterWay({ steps }: Way, from: Configuration): Configuration | 'underflow' | undefined {
  let { condition, stack } = from;
  for (const { operation, argument } of steps) {
    if (operation === 'pop' || operation === 'top') {
      if (stack.length === 0) return 'underflow';
      if (operation === 'pop') [condition, stack] = [stack[stack.length - 1], stack.slice(0, -1)];
    } else if (operation === 'begin' || operation === 'push') {
      const target = argument.origin === CURRENT ? from.condition : sureNumber(argument);
      if (target === undefined) return undefined;
      [condition, stack] = [target, operation === 'push' ? [...stack, condition] : stack];
    }
  }
  return { condition, stack };
}

/** What a way leaves in the input in place of a match. A byte that it does not name is taken to be the match's own. */
export function givenBack({ steps }: Way, match: string): string {
  let [kept, back] = [match, ''];
  for (const { operation, argument } of steps) {
    const count = argument.origin === LENGTH ? match.length + (argument.offset ?? 0) : sureNumber(argument);
    if (operation === 'unput') {
      const own = argument.origin === FIRST_BYTE ? match[0] : kept.at(-1);
      [kept, back] = [kept.slice(0, -1), (count === undefined ? (own ?? '') : String.fromCharCode(count & 255)) + back];
    } else if (operation === 'less' || operation === 'pushback') {
      const length = Math.max(0, operation === 'less' ? (count ?? 0) : kept.length - (count ?? kept.length));
      [kept, back] = [kept.slice(0, length), kept.slice(length) + back];
    } else if (operation === 'input') back = back.slice(1);
  }
  return back;
}

/** Whether a way leaves the input as long as it found it. */
export function givesAllBack(way: Way, length: number): boolean {
  return givenBack(way, '.'.repeat(length)).length >= length;
}
