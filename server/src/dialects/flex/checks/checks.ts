import { blindToCode, type Checks } from '../../../checks/finding';
import { suspiciousRepeats } from '../../../checks/suspicious-repeat';
import type { FlexAnalysis } from '../meaning/spec';
import { blanksInPatterns } from './blank-in-pattern';
import { byteTokens } from './byte-token';
import { dangerousContexts } from './dangerous-trailing-context';
import { detachedActions } from './detached-action';
import { eofComparisons } from './eof-comparison';
import { literalAnchors } from './literal-anchor';
import { lostLineStarts } from './lost-line-start';
import { missingYywrap } from './missing-yywrap';
import { multibyteCharacters } from './multibyte-character';
import { staleTexts } from './stale-text';
import { suspiciousClasses } from './suspicious-class';
import { suspiciousEscapes } from './suspicious-escape';
import { largeForFlex } from './too-complicated';
import { unavailableNames } from './unavailable-name';
import { uncountedLines } from './uncounted-lines';
import { variableContexts } from './variable-trailing-context';

export const FLEX_CHECKS: Checks<FlexAnalysis> = {
  'automaton-too-large': blindToCode(largeForFlex),
  // In lex and POSIX mode a count applies to all that precedes it.
  'suspicious-repeat': blindToCode((analysis: FlexAnalysis) =>
    analysis.spec.options.lexCompat || analysis.spec.options.posixCompat ? [] : suspiciousRepeats(analysis),
  ),
  'blank-in-pattern': blanksInPatterns,
  'byte-token': byteTokens,
  'dangerous-trailing-context': blindToCode(dangerousContexts),
  'detached-action': detachedActions,
  'eof-comparison': eofComparisons,
  'literal-anchor': blindToCode(literalAnchors),
  'lost-line-start': lostLineStarts,
  'missing-yywrap': missingYywrap,
  'multibyte-character': blindToCode(multibyteCharacters),
  'stale-text': staleTexts,
  'suspicious-class': blindToCode(suspiciousClasses),
  'suspicious-escape': blindToCode(suspiciousEscapes),
  'unavailable-name': unavailableNames,
  'uncounted-lines': uncountedLines,
  'variable-trailing-context': blindToCode(variableContexts),
};
