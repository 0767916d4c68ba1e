import type { Analysis } from '../analysis/analyzer';
import { foreignLanguage } from '../spec/foreign';
import type { Spec } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { memoized } from '../text/recent';
import type { Task } from '../text/task';
import { acceptConflicts } from './accept-conflict';
import { ACTION_CHECKS } from './action-checks';
import { largeAutomata } from './automaton-too-large';
import { backingUp } from './backing-up';
import { bareDefinitionNames } from './bare-definition-name';
import { blanksInPatterns } from './blank-in-pattern';
import { type CheckCode, defaultLevel, type Severity } from './codes';
import { dangerousContexts } from './dangerous-trailing-context';
import { defaultRules } from './default-rule';
import { detachedActions } from './detached-action';
import { emptyTokenLoops } from './empty-token-loop';
import { errors } from './errors';
import type { Check, Checks, Finding } from './finding';
import { lazyQuantifiers } from './lazy-quantifier';
import { literalAnchors } from './literal-anchor';
import { missingEofRules } from './missing-eof-rule';
import { multibyteCharacters } from './multibyte-character';
import { nullablePatterns } from './nullable-pattern';
import { PATTERN_CHECKS } from './pattern-checks';
import { SCANNER_CHECKS } from './scanner-checks';
import type { Settings } from './settings';
import { isSuppressed } from './suppressions';
import { suspiciousClasses } from './suspicious-class';
import { suspiciousEscapes } from './suspicious-escape';
import { failedTests, invalidTests } from './test-comments';
import { tokensNeverReturned } from './token-never-returned';
import { unreachableAlternatives } from './unreachable-alternative';
import { unreachableRules } from './unreachable-rule';
import { unusedConditions } from './unused-condition';
import { unusedDefinitions } from './unused-definition';
import { variableContexts } from './variable-trailing-context';

export type Diagnostic = Finding & { readonly severity: Severity };

export const CHECKS: Checks = {
  ...ACTION_CHECKS,
  ...PATTERN_CHECKS,
  ...SCANNER_CHECKS,
  'accept-conflict': acceptConflicts,
  'automaton-too-large': largeAutomata,
  'backing-up': backingUp,
  'bare-definition-name': bareDefinitionNames,
  'blank-in-pattern': blanksInPatterns,
  'dangerous-trailing-context': dangerousContexts,
  'default-rule': defaultRules,
  'detached-action': detachedActions,
  'empty-token-loop': emptyTokenLoops,
  'invalid-test': invalidTests,
  'missing-eof-rule': missingEofRules,
  'nullable-pattern': nullablePatterns,
  'test-failed': failedTests,
  'token-never-returned': tokensNeverReturned,
  'unreachable-alternative': unreachableAlternatives,
  'unreachable-rule': unreachableRules,
  'unused-condition': unusedConditions,
  'unused-definition': unusedDefinitions,
  'variable-trailing-context': variableContexts,
};

/** If one of these finds nothing, it finds nothing again until the matching changes. */
const BLIND_TO_CODE = new Set<Check>([
  largeAutomata,
  bareDefinitionNames,
  dangerousContexts,
  lazyQuantifiers,
  literalAnchors,
  multibyteCharacters,
  nullablePatterns,
  suspiciousClasses,
  suspiciousEscapes,
  unreachableAlternatives,
  unreachableRules,
  unusedDefinitions,
  variableContexts,
]);
const quietChecks = memoized<object, Set<Check>>(() => new Set());

/** Hears of a check that threw. The other checks go on. */
export type OnFailure = (code: string, error: unknown) => void;

export function* diagnose(
  analysis: Analysis,
  settings: Settings,
  onFailure: OnFailure,
  checks: Checks = CHECKS,
): Task<Diagnostic[]> {
  const findings = errors(analysis.spec);
  if (foreignLanguage(analysis.spec)) return graded(analysis.spec, findings, settings);
  const quiet = quietChecks(analysis.matching);
  for (const [code, check] of Object.entries(checks)) {
    if (settings.levels[code as CheckCode] === 'off' || quiet.has(check)) continue;
    try {
      const before = findings.length;
      for (const finding of check(analysis, settings)) {
        if (!finding) yield;
        else if (findings.push(finding) === before + LIMITS.findingsPerCode) break;
      }
      if (findings.length === before && BLIND_TO_CODE.has(check)) quiet.add(check);
    } catch (error) {
      onFailure(code, error);
    }
    yield;
  }
  return graded(analysis.spec, findings, settings);
}

/** The diagnostics that are known before any automaton is built. */
export function earlyDiagnostics(spec: Spec, settings: Settings): Diagnostic[] {
  return graded(spec, errors(spec), settings);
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
