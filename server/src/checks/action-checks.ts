import { byteTokens } from './byte-token';
import { eofComparisons } from './eof-comparison';
import type { Checks } from './finding';
import { missingReturns } from './missing-return';
import { missingYywrap } from './missing-yywrap';
import { staleTexts } from './stale-text';
import { unavailableNames } from './unavailable-name';
import { uncountedLines } from './uncounted-lines';
import { undeclaredTokens } from './undeclared-token';
import { unknownConditions } from './unknown-condition-in-action';

/** The checks of what code does. */
export const ACTION_CHECKS: Checks = {
  'byte-token': byteTokens,
  'eof-comparison': eofComparisons,
  'missing-return': missingReturns,
  'missing-yywrap': missingYywrap,
  'stale-text': staleTexts,
  'unavailable-name': unavailableNames,
  'uncounted-lines': uncountedLines,
  'undeclared-token': undeclaredTokens,
  'unknown-condition-in-action': unknownConditions,
};
