import { carriageReturns } from './carriage-return';
import type { Checks } from './finding';
import { lazyQuantifiers } from './lazy-quantifier';
import { literalAnchors } from './literal-anchor';
import { multibyteCharacters } from './multibyte-character';
import { finalNewlines } from './needs-final-newline';
import { quadraticScans } from './quadratic-scan';
import { runawayDelimiters } from './runaway-delimiter';
import { singleQuotes } from './single-quotes';
import { suspiciousClasses } from './suspicious-class';
import { suspiciousEscapes } from './suspicious-escape';
import { suspiciousRepeats } from './suspicious-repeat';

/** The checks for patterns that match other text than was meant. */
export const PATTERN_CHECKS: Checks = {
  'carriage-return': carriageReturns,
  'lazy-quantifier': lazyQuantifiers,
  'literal-anchor': literalAnchors,
  'multibyte-character': multibyteCharacters,
  'needs-final-newline': finalNewlines,
  'quadratic-scan': quadraticScans,
  'runaway-delimiter': runawayDelimiters,
  'single-quotes': singleQuotes,
  'suspicious-class': suspiciousClasses,
  'suspicious-escape': suspiciousEscapes,
  'suspicious-repeat': suspiciousRepeats,
};
