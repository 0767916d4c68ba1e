// What actions *may* do, judged from the names they use. The checks need no more than this, and it is cheap.

import type { Code } from '../../syntax/tree';
import { memoized } from '../../text/recent';
import { actionOf, type Rule, type Spec } from '../spec';
import { bare, normalized, uses } from './bare';
import { reaching, type Routines, routinesOf } from './routines';

function usesAny(code: Code | undefined, names: Iterable<string>): boolean {
  for (const name of names) if (code && uses(code, name)) return true;
  return false;
}

/** A statement that is just a name in capitals, or a call of one: a macro, if from a header then one we cannot see. */
const MACRO_STATEMENT = /(?:^|[;{})]|\belse\b)\s*([A-Z][A-Z\d_]+)\b(?=\s*(?:[;(}]|$))/g;

export function callsUnseenMacro(spec: Spec, code: Code | undefined): boolean {
  const names = code ? [...bare(code).matchAll(MACRO_STATEMENT)].map((match) => match[1]) : [];
  return names.some((name) => !/^(BEGIN|ECHO|REJECT|YY_\w+)$/.test(name) && !routinesOf(spec).has(name));
}

/** The rules that can hand their match on to the next best rule. */
export const rejectingRules = memoized((spec: Spec): ReadonlySet<Rule> => {
  const forced = spec.options.reject === true;
  if (spec.options.reject === false) return new Set();
  if (!forced && !spec.source.bytes.includes('REJECT')) return new Set();
  const inMacro = spec.code.some(({ code }) => uses(code, 'REJECT'));
  const names = inMacro ? reaching(routinesOf(spec), ['REJECT'], 'macro') : new Set(['REJECT']);
  if (names.has('YY_USER_ACTION')) return new Set(spec.rules);
  return new Set(
    spec.rules.filter((rule) => usesAny(actionOf(rule), names) || (forced && callsUnseenMacro(spec, actionOf(rule)))),
  );
});

/** `return` with something other than the 0 that means the end of input. */
const RETURNS_VALUE = /\breturn\b(?!\s*(?:\(\s*0\s*\)|0|YY_NULL)?\s*;)/;

/** False for a filter, which only prints or counts. */
export const returnsTokens = memoized((spec: Spec): boolean => {
  if (spec.rules.some(({ item: { code } }) => code.text.includes('return') && RETURNS_VALUE.test(bare(code))))
    return true;
  const macros = [...returningMacros(routinesOf(spec))].filter((name) => name !== 'return');
  return spec.rules.some(({ item }) => usesAny(item.code, macros));
});

const reachingAny = memoized((routines: Routines) => memoized((names: readonly string[]) => reaching(routines, names)));
const returningMacros = memoized((routines: Routines) => reaching(routines, ['return'], 'macro'));

/** Whether the action, or a macro or function of this file that it calls, uses one of these names. */
export function mayUse(spec: Spec, rule: Rule, names: readonly string[]): boolean {
  if (usesAny(actionOf(rule), names)) return true;
  const all = reachingAny(routinesOf(spec))(names);
  return all.has('YY_USER_ACTION') || usesAny(actionOf(rule), all);
}

export function mayReturn(spec: Spec, rule: Rule): boolean {
  const code = actionOf(rule);
  return usesAny(code, ['return']) || usesAny(code, returningMacros(routinesOf(spec)));
}

export function sameAction(a: Rule, b: Rule): boolean {
  const [first, second] = [actionOf(a), actionOf(b)];
  return first === second || (first !== undefined && second !== undefined && normalized(first) === normalized(second));
}
