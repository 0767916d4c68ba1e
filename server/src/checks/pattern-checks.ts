import type { Checks } from './finding';
import { lazyQuantifiers } from './lazy-quantifier';
import { literalAnchors } from './literal-anchor';
import { multibyteCharacters } from './multibyte-character';
import { runawayDelimiters } from './runaway-delimiter';
import { suspiciousClasses } from './suspicious-class';
import { suspiciousEscapes } from './suspicious-escape';

/** The checks for patterns that match other text than was meant. */
export const PATTERN_CHECKS: Checks = {
  'lazy-quantifier': lazyQuantifiers,
  'literal-anchor': literalAnchors,
  'multibyte-character': multibyteCharacters,
  'runaway-delimiter': runawayDelimiters,
  'suspicious-class': suspiciousClasses,
  'suspicious-escape': suspiciousEscapes,
};
