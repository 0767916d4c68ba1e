// How the rules of two versions of a spec differ. Whatever keeps results from one version to the next asks here.

import { memoized } from '../text/memo';
import type { Rule } from './spec';

/** By index among the later rules. A rule that is new is in every list. */
export interface Difference {
  /** The rules with another pattern, ranking or conditions or, if none was added or removed, another number. */
  readonly patterns: readonly number[];
  readonly actions: readonly number[];
  /** Those of either list. */
  readonly all: readonly number[];
  /** What has become of an earlier rule's index, or -1 if the rule is gone. */
  readonly moved: (index: number) => number;
}

const known = memoized<readonly Rule[], WeakMap<readonly Rule[], Difference>>(() => new WeakMap());

export function differenceOf(old: readonly Rule[], rules: readonly Rule[]): Difference {
  let difference = known(rules).get(old);
  if (!difference) known(rules).set(old, (difference = (old.length === rules.length ? inPlace : spliced)(old, rules)));
  return difference;
}

function inPlace(old: readonly Rule[], rules: readonly Rule[]): Difference {
  const patterns: number[] = [];
  const actions: number[] = [];
  for (let i = 0; i < rules.length; i++) {
    const a = old[i];
    const b = rules[i];
    // Neighbours often share one list of conditions, which can be long.
    const isKnown = i > 0 && a.conditions === old[i - 1].conditions && b.conditions === rules[i - 1].conditions;
    const areSame = (isKnown && patterns[patterns.length - 1] !== i - 1) || haveSameConditions(a, b);
    if (!areSame || a.number !== b.number || !haveSamePattern(a, b)) patterns.push(i);
    if (!haveSameAction(a, b)) actions.push(i);
  }
  return { patterns, actions, all: [...new Set([...patterns, ...actions])], moved: (index) => index };
}

/** All from the first rule that differs to the last counts as new. */
function spliced(old: readonly Rule[], rules: readonly Rule[]): Difference {
  const isSame = (a: Rule, b: Rule): boolean =>
    haveSamePattern(a, b) && haveSameAction(a, b) && haveSameConditions(a, b);
  const shift = rules.length - old.length;
  let from = 0;
  let to = rules.length;
  while (from < Math.min(old.length, to) && isSame(old[from], rules[from])) from++;
  while (Math.min(to, to - shift) > from && isSame(old[to - 1 - shift], rules[to - 1])) to--;
  const added = Array.from({ length: to - from }, (_, i) => from + i);
  return {
    patterns: added,
    actions: added,
    all: added,
    moved: (index) => (index < from ? index : index + shift >= to ? index + shift : -1),
  };
}

function haveSamePattern(a: Rule, b: Rule): boolean {
  return (
    a.pattern === b.pattern && a.ranking === b.ranking && (a.written === b.written || a.written.text === b.written.text)
  );
}

function haveSameAction(a: Rule, b: Rule): boolean {
  return a.code === b.code && (a.actionRule === undefined) === (b.actionRule === undefined);
}

export function haveSameConditions({ conditions: a }: Rule, { conditions: b }: Rule): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i].index !== b[i].index) return false;
  return true;
}
