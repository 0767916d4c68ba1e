import { acceptConflicts } from './accept-conflict';
import { largeAutomata } from './automaton-too-large';
import { backingUp } from './backing-up';
import { bareDefinitionNames } from './bare-definition-name';
import { carriageReturns } from './carriage-return';
import { defaultRules } from './default-rule';
import { emptyTokenLoops } from './empty-token-loop';
import { endlessEofs } from './endless-eof';
import { endlessLoops } from './endless-loop';
import { blindToCode, type Checks } from './finding';
import { lazyQuantifiers } from './lazy-quantifier';
import { missingEofRules } from './missing-eof-rule';
import { missingReturns } from './missing-return';
import { finalNewlines } from './needs-final-newline';
import { nullablePatterns } from './nullable-pattern';
import { quadraticScans } from './quadratic-scan';
import { runawayDelimiters } from './runaway-delimiter';
import { singleQuotes } from './single-quotes';
import { stackUnderflows } from './stack-underflow';
import { suspiciousRepeats } from './suspicious-repeat';
import { failedTests, invalidTests } from './test-comments';
import { tokensNeverReturned } from './token-never-returned';
import { trappedConditions } from './trapped-condition';
import { undeclaredTokens } from './undeclared-token';
import { unknownConditions } from './unknown-condition-in-action';
import { unreachableAlternatives } from './unreachable-alternative';
import { unreachableRules } from './unreachable-rule';
import { unusedConditions } from './unused-condition';
import { unusedDefinitions } from './unused-definition';

/** The checks that need only the model and the automata. */
export const SHARED_CHECKS: Checks = {
  'accept-conflict': acceptConflicts,
  'automaton-too-large': blindToCode(largeAutomata),
  'backing-up': backingUp,
  'bare-definition-name': blindToCode(bareDefinitionNames),
  'carriage-return': carriageReturns,
  'default-rule': defaultRules,
  'empty-token-loop': emptyTokenLoops,
  'endless-eof': endlessEofs,
  'endless-loop': endlessLoops,
  'invalid-test': invalidTests,
  'lazy-quantifier': blindToCode(lazyQuantifiers),
  'missing-eof-rule': missingEofRules,
  'missing-return': missingReturns,
  'needs-final-newline': finalNewlines,
  'nullable-pattern': nullablePatterns,
  'quadratic-scan': quadraticScans,
  'runaway-delimiter': runawayDelimiters,
  'single-quotes': blindToCode(singleQuotes),
  'stack-underflow': stackUnderflows,
  'suspicious-repeat': blindToCode(suspiciousRepeats),
  'test-failed': failedTests,
  'token-never-returned': tokensNeverReturned,
  'trapped-condition': trappedConditions,
  'undeclared-token': undeclaredTokens,
  'unknown-condition-in-action': unknownConditions,
  'unreachable-alternative': blindToCode(unreachableAlternatives),
  'unreachable-rule': blindToCode(unreachableRules),
  'unused-condition': unusedConditions,
  'unused-definition': blindToCode(unusedDefinitions),
};
