// Few rules are of interest to any one check. Each function here remembers which, and after an edit tests only those
// that the edit may have changed.

import type { Analysis } from '../analysis/analysis';
import type { Standings } from '../analysis/standings';
import { Selection } from '../spec/selection';
import { definitionSite, definitionsOf, ruleSite, type Site } from '../spec/sites';
import type { Rule } from '../spec/spec';
import type { Written } from '../spec/written';
import { sameLists } from '../text/lists';
import { memoized } from '../text/memo';

type Test = (analysis: Analysis, rule: Rule) => boolean;

/** The numbered rules that pass a test of how they fare in their own conditions. It may not depend on code. */
export function suspects(test: Test): (analysis: Analysis) => Rule[] {
  const pastOf = memoized(() => ({ selection: new Selection(), standings: [] as readonly Standings[] }));
  return (analysis) => {
    const past = pastOf(analysis.lineage);
    const passed = past.selection.update(
      analysis.spec.rules,
      ({ patterns }) => withRivals(analysis, patterns, past.standings),
      (rule) => test(analysis, rule),
    );
    past.standings = analysis.outcomes.standings;
    return passed;
  };
}

/** Several checks ask the same of one analysis. */
const lastRivals = memoized((): { changed?: readonly number[]; old?: readonly Standings[]; due?: number[] } => ({}));

/** These rules, by index, and all of a condition that holds one of them or whose standings have changed. */
function withRivals(analysis: Analysis, changed: readonly number[], old: readonly Standings[]): readonly number[] {
  const { rules, conditions } = analysis.spec;
  const { standings } = analysis.outcomes;
  if (changed.length === rules.length || (changed.length === 0 && old === standings)) return changed;
  const last = lastRivals(analysis);
  if (last.due && last.changed === changed && last.old === old) return last.due;
  const touched = new Set(changed.flatMap((index) => rules[index].conditions));
  const due = [...changed];
  const isDue = new Uint8Array(rules.length);
  for (const index of changed) isDue[index] = 1;
  for (let index = 0; index < conditions.length; index++) {
    if (old[index] === standings[index] && !touched.has(conditions[index])) continue;
    const rivals = conditions[index].rules;
    for (let slot = 0; slot < rivals.length; slot++) {
      const at = rivals[slot].number - 1;
      if (isDue[at] === 0) due.push(at);
      isDue[at] = 1;
    }
  }
  return Object.assign(last, { changed, old, due }).due;
}

/** The rules that pass a test of their own pattern, its expression, and the text of their own action. */
export function suspectRules(test: Test): (analysis: Analysis) => Rule[] {
  const pastOf = memoized(() => ({ selection: new Selection(), omitted: 0 }));
  return (analysis) => {
    const { spec, omitted } = analysis;
    const past = pastOf(analysis.lineage);
    // Near the limit on all patterns together, one rule can take another's expression away.
    const isFull = omitted + past.omitted > 0;
    const passed = past.selection.update(
      spec.allRules,
      ({ all }) => (isFull ? [...spec.allRules.keys()] : all),
      (rule) => test(analysis, rule),
    );
    past.omitted = omitted;
    return passed;
  };
}

/** The definitions and the rules that pass a test of how their pattern is written. */
export function suspectSites(test: (written: Written) => boolean): (analysis: Analysis) => Site[] {
  const rulesOf = suspectRules((_, { written }) => test(written));
  const pastOf = memoized(() => ({ bodies: [] as readonly Written[], passed: [] as readonly number[] }));
  return (analysis) => {
    const { definitions, bodies } = definitionsOf(analysis.spec);
    const past = pastOf(analysis.lineage);
    if (!sameLists(past.bodies, bodies)) past.passed = [...bodies.keys()].filter((index) => test(bodies[index]));
    past.bodies = bodies;
    return [...past.passed.map((index) => definitionSite(definitions[index])), ...rulesOf(analysis).map(ruleSite)];
  };
}

/** The same for those whose text holds a match. */
export const sitesWith = (hint: RegExp): ((analysis: Analysis) => Site[]) =>
  suspectSites(({ text }) => hint.test(text));
