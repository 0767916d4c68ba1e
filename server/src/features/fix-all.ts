import { defaultLevel } from '../checks/codes';
import { diagnose } from '../checks/run';
import { hasErrors } from '../spec/soundness';
import type { Source } from '../text/source';
import type { Edit } from '../text/span';
import type { Task } from '../text/task';
import { analyzeVariant, checkedFixes, type Workbench } from './fixes';

const MOST_FIXES = 300;

/** Applies the fixes that leave the scanner's behaviour as it is, one at a time, each checked against the result of the last. */
export function* fixAll(start: Workbench): Task<{ source: Source; count: number }> {
  let bench = start;
  let count = 0;
  const refused = new Set<string>();
  for (let changed = true; changed && count < MOST_FIXES;) {
    changed = false;
    const { spec } = bench.analysis;
    const all = yield* diagnose(bench.analysis, bench.settings, () => undefined);
    // While a spec has errors, what looks unused or dead may not be.
    for (const finding of all.filter(({ code }) => !hasErrors(spec) || defaultLevel(code) === 'error')) {
      const identity = finding.code + spec.source.slice(spec.source.lineAt(finding.span.start));
      const candidates = refused.has(identity) ? [] : (finding.fixes?.() ?? []).filter((fix) => fix?.preserves);
      const [fix] = yield* checkedFixes(bench, finding, all, candidates);
      if (!fix && candidates.length > 0) refused.add(identity);
      if (!fix) continue;
      bench = { ...bench, analysis: yield* analyzeVariant(bench, fix.edits) };
      changed = true;
      count++;
      break;
    }
  }
  return { source: bench.analysis.spec.files[0].source, count };
}

/** The whole lines that differ between two versions, as one edit. */
export function editBetween(before: Source, after: Source): Edit {
  const [old, now] = [before.bytes, after.bytes];
  let start = 0;
  while (start < old.length && old[start] === now[start]) start++;
  while (start > 0 && old[start - 1] !== '\n') start--;
  let tail = 0;
  while (tail < Math.min(old.length, now.length) - start && old[old.length - 1 - tail] === now[now.length - 1 - tail])
    tail++;
  while (tail > 0 && old[old.length - tail - 1] !== '\n') tail--;
  return { start, end: old.length - tail, text: now.slice(start, now.length - tail) };
}
