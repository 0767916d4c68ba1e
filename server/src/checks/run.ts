import { failedTests, invalidTests } from './test-comments';
import type { Analysis } from '../analysis/analyzer';
import type { Spec } from '../spec/spec';
import { LIMITS } from '../text/limits';
import type { Task } from '../text/task';
import { acceptConflicts } from './accept-conflict';
import { largeAutomata } from './automaton-too-large';
import { type CheckCode, defaultLevel, type Severity } from './codes';
import { defaultRules } from './default-rule';
import { errors } from './errors';
import type { Check, Finding } from './finding';
import { nullablePatterns } from './nullable-pattern';
import type { Settings } from './settings';
import { unreachableRules } from './unreachable-rule';

export type Diagnostic = Finding & { readonly severity: Severity };

export const CHECKS: Readonly<Record<CheckCode, Check>> = {
  'accept-conflict': acceptConflicts,
  'automaton-too-large': largeAutomata,
  'default-rule': defaultRules,
  'invalid-test': invalidTests,
  'test-failed': failedTests,
  'nullable-pattern': nullablePatterns,
  'unreachable-rule': unreachableRules,
};

/** Hears of a check that threw. The other checks go on. */
export type OnFailure = (code: string, error: unknown) => void;

export function* diagnose(
  analysis: Analysis,
  settings: Settings,
  onFailure: OnFailure,
  checks: Readonly<Record<string, Check>> = CHECKS,
): Task<Diagnostic[]> {
  const findings = errors(analysis.spec).slice(0, LIMITS.findingsPerCode);
  for (const [code, check] of Object.entries(checks)) {
    if (settings.levels[code as CheckCode] === 'off') continue;
    try {
      const limit = findings.length + LIMITS.findingsPerCode;
      for (const finding of check(analysis, settings)) {
        if (!finding) yield;
        else if (findings.push(finding) === limit) break;
      }
    } catch (error) {
      onFailure(code, error);
    }
    yield;
  }
  return graded(findings, settings);
}

/** The diagnostics that are known before any automaton is built. */
export function earlyDiagnostics(spec: Spec, settings: Settings): Diagnostic[] {
  return graded(errors(spec).slice(0, LIMITS.findingsPerCode), settings);
}

/** Gives findings their levels, drops those that are off, and sorts the rest by position. */
function graded(findings: readonly Finding[], { levels }: Settings): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const finding of findings) {
    const severity = levels[finding.code] ?? finding.severity ?? defaultLevel(finding.code);
    if (severity !== 'off') diagnostics.push({ ...finding, severity });
  }
  return diagnostics.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
}
