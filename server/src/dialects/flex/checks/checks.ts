import type { Checks } from '../../../checks/finding';
import { CODE, MATCHING, reading } from '../../../checks/inputs';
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
import { hasOwnText, staleTexts } from './stale-text';
import { suspiciousClasses } from './suspicious-class';
import { suspiciousEscapes } from './suspicious-escape';
import { largeForFlex } from './too-complicated';
import { unavailableNames, wordsThatFlexSees } from './unavailable-name';
import { uncountedLines } from './uncounted-lines';
import { variableContexts } from './variable-trailing-context';

export const FLEX_CHECKS: Checks<FlexAnalysis> = {
  'automaton-too-large': reading([MATCHING], largeForFlex),
  // In lex and POSIX mode a count applies to all that precedes it.
  'suspicious-repeat': reading([MATCHING], (analysis: FlexAnalysis) =>
    analysis.spec.options.lexCompat || analysis.spec.options.posixCompat ? [] : suspiciousRepeats(analysis),
  ),
  'blank-in-pattern': blanksInPatterns,
  'byte-token': reading([MATCHING, CODE], byteTokens),
  'dangerous-trailing-context': reading([MATCHING], dangerousContexts),
  'detached-action': detachedActions,
  'eof-comparison': reading([CODE], eofComparisons),
  'literal-anchor': reading([MATCHING], literalAnchors),
  'lost-line-start': reading([MATCHING, CODE], lostLineStarts),
  'missing-yywrap': reading([CODE], missingYywrap),
  'multibyte-character': reading([MATCHING], multibyteCharacters),
  'stale-text': reading([CODE, ({ spec }: FlexAnalysis) => hasOwnText(spec)], staleTexts),
  'suspicious-class': reading([MATCHING], suspiciousClasses),
  'suspicious-escape': reading([MATCHING], suspiciousEscapes),
  'unavailable-name': reading([CODE, wordsThatFlexSees], unavailableNames),
  'uncounted-lines': reading([MATCHING, CODE], uncountedLines),
  'variable-trailing-context': reading([MATCHING], variableContexts),
};
