import type { Checks } from './finding';
import { missingYywrap } from './missing-yywrap';
import { uncountedLines } from './uncounted-lines';
import { undeclaredTokens } from './undeclared-token';
import { unknownConditions } from './unknown-condition-in-action';

/** The checks of what code does. */
export const ACTION_CHECKS: Checks = {
  'missing-yywrap': missingYywrap,
  'uncounted-lines': uncountedLines,
  'undeclared-token': undeclaredTokens,
  'unknown-condition-in-action': unknownConditions,
};
