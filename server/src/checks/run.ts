import type { Analysis } from '../analysis/analysis';
import type { Spec } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { sameLists } from '../text/lists';
import { memoized } from '../text/memo';
import type { Task } from '../text/task';
import { type CheckCode, defaultLevel, type Severity } from './codes';
import type { Check, Checks, Finding, Input } from './finding';
import { CODE } from './inputs';
import type { Settings } from './settings';
import { SHARED_CHECKS } from './shared';
import { isSuppressed } from './suppressions';

export type Diagnostic = Finding & { readonly severity: Severity };

/** A dialect's own check takes the place of a shared one with the same code. */
export function checksOf({ dialect }: Spec): Checks {
  return withShared(dialect.checks);
}

const withShared = memoized((own: Checks): Checks => ({ ...SHARED_CHECKS, ...own }));

/** For each check that last found nothing: what it had read then. */
const silences = memoized<object, Map<Check, { reads: readonly Input[]; values: unknown[] }>>(() => new Map());

/** Hears of a check that threw. The other checks go on. */
export type OnFailure = (code: string, error: unknown) => void;

export function* diagnose(
  analysis: Analysis,
  settings: Settings,
  onFailure: OnFailure,
  checks: Checks = checksOf(analysis.spec),
): Task<Diagnostic[]> {
  const findings = analysis.spec.dialect.errors(analysis.spec);
  if (analysis.spec.foreign) return graded(analysis.spec, findings, settings);
  try {
    yield* analysis.spec.readProgram();
  } catch (error) {
    onFailure('reading the code', error);
  }
  const quiet = silences(analysis.lineage);
  const valuesOf = (reads: readonly Input[]): unknown[] => reads.map((input) => input(analysis, settings));
  for (const [code, check] of Object.entries(checks)) {
    if (settings.levels[code as CheckCode] === 'off') continue;
    try {
      const silence = quiet.get(check);
      if (silence && sameLists(silence.values, valuesOf(silence.reads))) continue;
      const [before, scans] = [findings.length, analysis.tally.scans];
      for (const finding of check(analysis, settings)) {
        if (!finding) yield;
        else if (findings.push(finding) === before + LIMITS.findingsPerCode) break;
      }
      const declared = findings.length === before ? (check.reads as readonly Input[] | undefined) : undefined;
      const reads = declared && analysis.tally.scans > scans ? [...declared, CODE] : declared;
      if (reads) quiet.set(check, { reads, values: valuesOf(reads) });
    } catch (error) {
      onFailure(code, error);
    }
    yield;
  }
  return graded(analysis.spec, findings, settings);
}

/** The diagnostics that are known before any automaton is built. */
export function earlyDiagnostics(spec: Spec, settings: Settings): Diagnostic[] {
  return graded(spec, spec.dialect.errors(spec), settings);
}

/** Gives findings their levels, drops those that are off or suppressed, and sorts the rest by position. */
function graded(spec: Spec, findings: readonly Finding[], { levels }: Settings): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const finding of findings) {
    const severity = levels[finding.code] ?? finding.severity ?? defaultLevel(finding.code);
    if (severity !== 'off' && !isSuppressed(spec, finding)) diagnostics.push({ ...finding, severity });
  }
  return diagnostics.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
}
