// Most keystrokes change only C code. Then everything about what the rules match is as it was, and need not be worked
// out again.

import type { Scanner } from '../scanner/tables';
import { rejectingRules } from '../spec/code/actions';
import { hasErrors } from '../spec/soundness';
import { takesEmptyMatches } from '../spec/spec';
import { sameLists } from '../text/lists';
import type { Analysis } from './analysis';
import type { Explored } from './explore';

/** Whether two versions have the same patterns, as written and in the same order and conditions, and no errors. */
export function hasSameMatching(old: Analysis, now: Scanner & Explored): boolean {
  const [a, b] = [old.spec, now.spec];
  return (
    !hasErrors(a) &&
    !hasErrors(b) &&
    a.source.codec === b.source.codec &&
    a.alphabet === b.alphabet &&
    takesEmptyMatches(a) === takesEmptyMatches(b) &&
    sameLists(a.directives, b.directives) &&
    sameLists(old.tables, now.tables) &&
    sameLists(old.explorations, now.explorations) &&
    sameLists(a.rules, b.rules, (x, y) => x.pattern === y.pattern && x.conditions.length === y.conditions.length) &&
    sameLists(a.conditions, b.conditions, (x, y) => sameLists(x.rules, y.rules, (p, q) => p.number === q.number)) &&
    sameLists([...a.definitions.values()], [...b.definitions.values()], (x, y) => x.body === y.body) &&
    sameLists([...rejectingRules(a)], [...rejectingRules(b)], (x, y) => x.number === y.number)
  );
}
