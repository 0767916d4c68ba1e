import { endlessEofs } from './endless-eof';
import { endlessLoops } from './endless-loop';
import type { Checks } from './finding';
import { lostLineStarts } from './lost-line-start';
import { stackUnderflows } from './stack-underflow';
import { trappedConditions } from './trapped-condition';

/** The checks of what the whole scanner can come to. */
export const SCANNER_CHECKS: Checks = {
  'endless-eof': endlessEofs,
  'endless-loop': endlessLoops,
  'lost-line-start': lostLineStarts,
  'stack-underflow': stackUnderflows,
  'trapped-condition': trappedConditions,
};
