import type { ProblemCode } from '../syntax/problem';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** What a setting can give a code. Only flex makes errors. */
export type Level = Exclude<Severity, 'error'> | 'off';

/** Each check's default level. A check may give single findings another. */
export const CHECK_LEVELS = {
  'accept-conflict': 'information',
  'automaton-too-large': 'warning',
  'default-rule': 'information',
  'invalid-test': 'warning',
  'test-failed': 'warning',
  'nullable-pattern': 'information',
  'unreachable-rule': 'warning',
} as const satisfies Record<string, Level>;

export type CheckCode = keyof typeof CHECK_LEVELS;
export type DiagnosticCode = CheckCode | ProblemCode;

export function defaultLevel(code: DiagnosticCode): Severity | 'off' {
  if (code === 'limit-exceeded') return 'warning';
  return code in CHECK_LEVELS ? CHECK_LEVELS[code as CheckCode] : 'error';
}
