// The scanner as a pushdown system: start conditions are its states, and the ways through its actions are its moves.

import { Does } from '../actions/runtime';
import type { Way } from '../actions/summary';
import { CURRENT, LENGTH, sureNumber } from '../actions/values';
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

/** The ways on which the scan goes on, and of which all is known. */
export function certainWays(spec: Spec, rule: Rule): readonly Way[] {
  if (mayDo(spec, rule, UNFOLLOWED)) return [];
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

/** Whether a way leaves all of a text in the input. */
export function givesAllBack({ steps }: Way, length: number): boolean {
  let kept = length;
  for (const { operation, argument } of steps) {
    if (operation === 'less')
      kept = argument.origin === LENGTH ? length + (argument.offset ?? 0) : (sureNumber(argument) ?? 0);
    else if (operation === 'pushback')
      kept -= argument.origin === LENGTH ? length + (argument.offset ?? 0) : (sureNumber(argument) ?? kept);
    else if (operation === 'unput') kept--;
    else if (operation === 'input') kept++;
  }
  return kept <= 0;
}
