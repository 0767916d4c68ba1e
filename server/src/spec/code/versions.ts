// Most edits leave the code as it was, or change one action in a way that the rest of the scanner cannot tell. What has
// been worked out about all the actions together is then kept.

import { doesOf, effectsOf } from '../../actions/effects';
import type { Program } from '../../actions/program';
import { ACTS, Does } from '../../actions/runtime';
import { type Code, tokensOf } from '../../actions/tokens';
import { sameLists } from '../../text/lists';
import { Attached, memoized } from '../../text/memo';
import type { Task } from '../../text/task';
import { differenceOf, haveSameConditions } from '../difference';
import { areEquallySound } from '../soundness';
import type { Rule, Spec } from '../spec';

/** Keys for caches, each the same object for successive versions that agree in what it stands for. Patterns never count. */
export interface CodeVersion {
  /** The options, the conditions of each rule, and all code apart from its comments and blanks. */
  readonly code: object;
  /**
   * The same, but for actions that leave the scan alone, where only their effects and the functions that they call count.
   * Their variables do not, so it does not stand for what a scan gives.
   */
  readonly conduct: object;
}

/** A program outlives the versions of its spec, and remembers the last that was asked about. */
const latest = new Attached<Program, { readonly spec: Spec; readonly version: CodeVersion }>();

export const versionOf = memoized((spec: Spec): CodeVersion => {
  const program = spec.program();
  const last = latest.get(program);
  const changes = last && changedActions(last.spec, spec);
  const version =
    last && changes?.every(([a, b]) => haveSameConduct(spec, a, b))
      ? { code: changes.length === 0 ? last.version.code : {}, conduct: last.version.conduct }
      : { code: {}, conduct: {} };
  latest.set(program, { spec, version });
  return version;
});

/** Remembers a result that holds no rule, condition or part of an action, for as long as one of the keys lasts. */
const per =
  (key: keyof CodeVersion) =>
  <T>(compute: (spec: Spec) => T): ((spec: Spec) => T) => {
    const results = new Attached<object, T>();
    return memoized((spec: Spec) => {
      const version = versionOf(spec)[key];
      if (!results.has(version)) results.set(version, compute(spec));
      return results.get(version) as T;
    });
  };

export const [perCode, perConduct] = [per('code'), per('conduct')];

/** The same for work that pauses. Work that was dropped begins again. */
export function perConductTask<T>(compute: (spec: Spec) => Task<T>): (spec: Spec) => Task<T> {
  const known = perConduct((): { done?: { readonly result: T } } => ({}));
  return function* (spec) {
    const entry = known(spec);
    return (entry.done ??= { result: yield* compute(spec) }).result;
  };
}

function sameTokens(a: Code, b: Code): boolean {
  if (a === b || a.text === b.text) return true;
  // Blanks and line ends mean something in a directive.
  const isPlain = !a.text.includes('#') && !b.text.includes('#');
  return isPlain && sameLists(tokensOf(a), tokensOf(b), (x, y) => x.text === y.text);
}

/** The rules whose actions differ, before and after. Nothing if more than that has changed. */
function changedActions(old: Spec, spec: Spec): [Rule, Rule][] | undefined {
  const isAlike =
    old.allRules.length === spec.allRules.length &&
    areEquallySound(old, spec) &&
    sameLists(old.directives, spec.directives) &&
    sameLists(old.conditions, spec.conditions, (a, b) => a.exclusive === b.exclusive) &&
    sameLists(old.code, spec.code, (a, b) => a.place === b.place && sameTokens(a.code, b.code));
  if (!isAlike) return undefined;
  const pairs = differenceOf(old.allRules, spec.allRules).all.map((index): [Rule, Rule] => [
    old.allRules[index],
    spec.allRules[index],
  ]);
  const isInPlace = ([a, b]: [Rule, Rule]): boolean =>
    a.number === b.number &&
    a.eof === b.eof &&
    a.ranking === b.ranking &&
    a.code.form === b.code.form &&
    !a.actionRule === !b.actionRule &&
    haveSameConditions(a, b);
  return pairs.every(isInPlace) ? pairs.filter(([a, b]) => !sameTokens(a.code, b.code)) : undefined;
}

const TOUCHES_SCAN = ACTS | Does.macro | Does.end | Does.goto | Does.names;

function haveSameConduct(spec: Spec, old: Rule, rule: Rule): boolean {
  const program = spec.program();
  const [before, after] = [old, rule].map(({ code }) => {
    const tree = program.treeOf(code);
    const framed = program.framed(tree, true);
    return {
      calls: effectsOf(program, framed).calls,
      does: doesOf(program, framed),
      own: doesOf(program, tree),
      names: tokensOf(code)
        .map(({ text }) => text)
        .filter((text) => program.routines.has(text) || program.conditions.has(text) || program.macro(text)),
    };
  });
  return (
    !spec.allRules.some(({ eof, actionRule }) => eof && actionRule === rule) &&
    !(after.does & TOUCHES_SCAN) &&
    before.does === after.does &&
    before.own === after.own &&
    sameLists(before.calls, after.calls) &&
    sameLists(before.names, after.names) &&
    !after.names.some((name) => program.conditions.has(name))
  );
}
