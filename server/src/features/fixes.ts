// A fix is checked before it is offered: applied to a copy, it must remove its finding and add no error and no
// unreachable rule. The copy shares the analyzer's caches, so a trial costs about as much as a keystroke.

import type { Analysis } from '../analysis/analysis';
import type { Analyzer } from '../analysis/analyzer';
import { defaultLevel } from '../checks/codes';
import type { Finding, Fix } from '../checks/finding';
import { checksOf, diagnose, type Diagnostic } from '../checks/run';
import type { Settings } from '../checks/settings';
import type { Spec } from '../spec/spec';
import type { Source } from '../text/source';
import { applyEdits, type Edit } from '../text/span';
import type { Task } from '../text/task';

/** An analysis with the means to analyse variants of it. */
export interface Workbench {
  readonly analyzer: Analyzer;
  readonly settings: Settings;
  readonly analysis: Analysis;
}

/** Gives each new line the line end that the file has at that place. */
export function withLineEnds(source: Source, edits: readonly Edit[]): Edit[] {
  return edits.map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, source.lineEndAt(edit.start)) }));
}

export function readVariant(
  { analyzer, settings }: Omit<Workbench, 'analysis'>,
  { dialect, files: [{ source }] }: Spec,
  edits: readonly Edit[],
): Task<Spec> {
  return analyzer.read(source.withBytes(applyEdits(source.bytes, edits)), dialect, settings, true);
}

export function* analyzeVariant(bench: Workbench, edits: readonly Edit[]): Task<Analysis> {
  const { analyzer, settings, analysis } = bench;
  return yield* analyzer.explore(
    yield* analyzer.compile(yield* readVariant(bench, analysis.spec, edits)),
    settings.stateBudget,
  );
}

/** The finding's fixes that pass their trial, with the file's line ends. `all` is the diagnostics that it is one of. */
export function* checkedFixes(
  bench: Workbench,
  finding: Finding,
  all: readonly Diagnostic[],
  candidates: readonly (Fix | undefined)[],
): Task<Fix[]> {
  const fixes: Fix[] = [];
  for (const candidate of candidates) {
    // Only the spec's own file can be tried in another version.
    if (!candidate || candidate.edits.some(({ end }) => end > bench.analysis.spec.files[0].source.length)) continue;
    const fix = { ...candidate, edits: withLineEnds(bench.analysis.spec.source, candidate.edits) };
    const after = yield* analyzeVariant(bench, fix.edits);
    if (doesNoHarm(bench.analysis, after) && (yield* removes(bench, finding, all, after))) fixes.push(fix);
  }
  return fixes;
}

function doesNoHarm(before: Analysis, after: Analysis): boolean {
  if (after.spec.problems.length > before.spec.problems.length) return false;
  const [dead, deadAfter] = [deadPatterns(before), deadPatterns(after)];
  return deadAfter.length <= dead.length && deadAfter.every((text) => dead.includes(text));
}

function deadPatterns({ spec, outcomes }: Analysis): string[] {
  return spec.rules.filter((rule) => outcomes.statusOf(rule) === 'dead').map(({ written }) => written.text);
}

function* removes(
  { analysis, settings }: Workbench,
  finding: Finding,
  all: readonly Diagnostic[],
  after: Analysis,
): Task<boolean> {
  const { code } = finding;
  let failed = false;
  const checks = Object.fromEntries(Object.entries(checksOf(after.spec)).filter(([name]) => name === code));
  const remaining = (yield* diagnose(after, settings, () => (failed = true), checks)).filter(
    (each) => each.code === code,
  );
  const earlier = all.filter((each) => each.code === code);
  // A move can free other rules and leave this one dead.
  if (code === 'unreachable-rule' && !failed) {
    const isAlike = ({ rule }: Finding): boolean => rule?.written.text === finding.rule?.written.text;
    return remaining.filter(isAlike).length < earlier.filter(isAlike).length;
  }
  if (failed || remaining.length < earlier.length) return !failed;
  // Of two rules that overlap one must lose, so choosing the other hands the finding over.
  if (code === 'accept-conflict')
    return !remaining.some(({ rule }) => rule?.written.text === finding.rule?.written.text);
  // A pattern shows one error at a time, so fixing one can uncover another of the same kind.
  const identity = ({ source }: Spec, { span, message }: Finding): string =>
    source.slice(source.lineAt(span.start)) + message;
  const original = identity(analysis.spec, finding);
  const count = (spec: Spec, list: readonly Finding[]): number =>
    list.filter((each) => identity(spec, each) === original).length;
  const sameLine = remaining.find(
    ({ span }) => after.spec.source.lineOf(span.start) === analysis.spec.source.lineOf(finding.span.start),
  );
  return (
    defaultLevel(code) === 'error' &&
    count(after.spec, remaining) < count(analysis.spec, earlier) &&
    (sameLine?.span.start ?? Infinity) > finding.span.start
  );
}
