// Most keystrokes change only C code, or the patterns of a few start conditions. What the rules of the others match is
// then as it was, and need not be worked out again.

import type { Scanner } from '../scanner/tables';
import { rejectingRules } from '../spec/code/actions';
import { hasErrors } from '../spec/soundness';
import { haveSameConditions, takesEmptyMatches } from '../spec/spec';
import { sameLists } from '../text/lists';
import type { Analysis } from './analysis';
import type { Explored } from './explore';

/** The keys of a version, taken over from the one before wherever they still hold. */
export function keysAfter(
  old: Analysis | undefined,
  now: Scanner & Explored,
): Pick<Analysis, 'matching' | 'conditionKeys'> {
  const changed = old && changedConditions(old, now);
  if (!old || !changed) return { matching: {}, conditionKeys: now.tables.map(() => ({})) };
  const bodies = ({ spec }: Scanner): object[] => Array.from(spec.definitions.values(), ({ body }) => body);
  return changed.size === 0 && sameLists(bodies(old), bodies(now))
    ? { matching: old.matching, conditionKeys: old.conditionKeys }
    : { matching: {}, conditionKeys: old.conditionKeys.map((key, index) => (changed.has(index) ? {} : key)) };
}

/** By index. Nothing if either version has errors, or if they differ in more than the patterns and places of some rules. */
function changedConditions(old: Analysis, now: Scanner & Explored): Set<number> | undefined {
  const [a, b] = [old.spec, now.spec];
  const isAlike =
    !hasErrors(a) &&
    !hasErrors(b) &&
    a.rules.length === b.rules.length &&
    a.conditions.length === b.conditions.length &&
    a.source.codec === b.source.codec &&
    a.alphabet === b.alphabet &&
    takesEmptyMatches(a) === takesEmptyMatches(b) &&
    sameLists(a.directives, b.directives) &&
    sameLists([...rejectingRules(a)], [...rejectingRules(b)], (x, y) => x.number === y.number);
  if (!isAlike) return undefined;
  const changed = new Set<number>();
  for (let i = 0; i < a.rules.length; i++) {
    if (a.rules[i].pattern === b.rules[i].pattern && haveSameConditions(a.rules[i], b.rules[i])) continue;
    for (const { index } of [...a.rules[i].conditions, ...b.rules[i].conditions]) changed.add(index);
  }
  for (let index = 0; index < a.conditions.length; index++) {
    const [before, after] = [a.conditions[index].rules, b.conditions[index].rules];
    let isSame = old.tables[index] === now.tables[index] && old.explorations[index] === now.explorations[index];
    for (let slot = 0; isSame && slot < before.length; slot++) isSame = before[slot].number === after[slot].number;
    if (!isSame) changed.add(index);
  }
  return changed;
}
