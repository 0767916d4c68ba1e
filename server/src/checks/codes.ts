import { PROBLEM_CODES, type ProblemCode } from '../spec/problem';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** What a setting can give a code. Only the generator makes errors. */
export const LEVELS = ['warning', 'information', 'hint', 'off'] as const;
export type Level = (typeof LEVELS)[number];

/** Each check's default level. A check may give single findings another. */
export const CHECK_LEVELS = {
  'accept-conflict': 'information',
  'automaton-too-large': 'warning',
  'backing-up': 'off',
  'bare-definition-name': 'warning',
  'blank-in-pattern': 'warning',
  'byte-token': 'information',
  'carriage-return': 'hint',
  'dangerous-trailing-context': 'warning',
  'default-rule': 'information',
  'detached-action': 'warning',
  'empty-token-loop': 'warning',
  'endless-eof': 'warning',
  'endless-loop': 'warning',
  'eof-comparison': 'warning',
  'invalid-test': 'warning',
  'jflex-bug': 'warning',
  'lazy-quantifier': 'information',
  'literal-anchor': 'information',
  'lost-line-start': 'information',
  'missing-eof-rule': 'hint',
  'missing-return': 'warning',
  'missing-yywrap': 'hint',
  'multibyte-character': 'warning',
  'needs-final-newline': 'information',
  'not-a-flex-file': 'information',
  'nullable-pattern': 'information',
  'quadratic-scan': 'hint',
  'runaway-delimiter': 'information',
  'single-quotes': 'information',
  'stack-underflow': 'warning',
  'stale-text': 'warning',
  'suspicious-class': 'information',
  'suspicious-escape': 'information',
  'suspicious-repeat': 'information',
  'test-failed': 'warning',
  'token-never-returned': 'information',
  'trapped-condition': 'warning',
  'unavailable-name': 'warning',
  'uncounted-lines': 'information',
  'undeclared-token': 'hint',
  'unicode-version': 'information',
  'unknown-condition-in-action': 'warning',
  'unreachable-alternative': 'information',
  'unreachable-rule': 'warning',
  'unused-condition': 'hint',
  'unused-definition': 'hint',
  'variable-trailing-context': 'hint',
} as const satisfies Record<string, Level>;

export type CheckCode = keyof typeof CHECK_LEVELS;
export type DiagnosticCode = CheckCode | ProblemCode;

export const ALL_CODES: DiagnosticCode[] = [...(Object.keys(CHECK_LEVELS) as CheckCode[]), ...PROBLEM_CODES];

export function defaultLevel(code: DiagnosticCode): Severity | 'off' {
  if (code === 'limit-exceeded') return 'warning';
  return code in CHECK_LEVELS ? CHECK_LEVELS[code as CheckCode] : 'error';
}
