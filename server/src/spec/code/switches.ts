import type { Code } from '../../syntax/tree';
import { memoized } from '../../text/recent';
import { actionOf, type Condition, conditionNamed, type Rule, type Spec } from '../spec';
import { bare, namesIn } from './bare';
import { CHANGES_CONDITION } from './builtins';
import { reaching, type Routines, routinesOf } from './routines';

/** Where a rule's action may take the scanner, on any of its paths. */
export interface Switches {
  readonly targets: readonly Condition[];
  /** Whether it may return to an earlier condition, by the stack or through a variable. */
  readonly returns: boolean;
}

const switchingNames = memoized((routines: Routines) => reaching(routines, CHANGES_CONDITION));

export function switchesOf(spec: Spec, rule: Rule): Switches {
  const routines = routinesOf(spec);
  const switching = switchingNames(routines);
  const action = actionOf(rule);
  const pieces = new Set<Code>(action && [...namesIn(action)].some((name) => switching.has(name)) ? [action] : []);
  const targets = new Set<Condition>();
  let returns = false;
  for (const piece of pieces) {
    for (const name of namesIn(piece)) {
      const routine = switching.has(name) ? routines.get(name) : undefined;
      if (routine) pieces.add(routine.body);
    }
    // The arguments of whatever switches: BEGIN itself, or a macro or function around it.
    for (const [, callee, operands] of bare(piece).matchAll(/\b(\w+)\b(?=([^;{}]{0,200}))/g)) {
      if (!switching.has(callee) || !/^\s*[(\w]/.test(operands)) continue;
      const named = (operands.replace(/[=!]=\s*\w+/g, '').match(/\w+/g) ?? []).flatMap(
        (word) => conditionNamed(spec, word) ?? [],
      );
      if (/^[\s(]*0\b/.test(operands) && CHANGES_CONDITION.includes(callee)) named.push(spec.conditions[0]);
      for (const condition of named) targets.add(condition);
      const isVariable = callee === 'BEGIN' && named.length === 0 && (piece === action || /[.>]/.test(operands));
      returns ||= callee === 'yy_pop_state' || isVariable;
    }
  }
  return { targets: [...targets], returns };
}
