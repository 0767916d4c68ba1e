import { acceptConflicts } from './accept-conflict';
import { largeAutomata } from './automaton-too-large';
import { backingUp } from './backing-up';
import { bareDefinitionNames } from './bare-definition-name';
import { carriageReturns } from './carriage-return';
import { defaultRules } from './default-rule';
import { emptyTokenLoops } from './empty-token-loop';
import { endlessEofs } from './endless-eof';
import { endlessLoops } from './endless-loop';
import type { Checks } from './finding';
import { CODE, CONDUCT, GRAMMAR, MATCHING, reading } from './inputs';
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
  'accept-conflict': reading([MATCHING, CODE, (_, { allConflicts }) => allConflicts], acceptConflicts),
  'automaton-too-large': reading([MATCHING], largeAutomata),
  'backing-up': backingUp,
  'bare-definition-name': reading([MATCHING], bareDefinitionNames),
  'carriage-return': reading([MATCHING, CODE], carriageReturns),
  'default-rule': reading([MATCHING], defaultRules),
  'empty-token-loop': reading([MATCHING, CONDUCT], emptyTokenLoops),
  'endless-eof': reading([MATCHING, CONDUCT], endlessEofs),
  'endless-loop': reading([MATCHING, CONDUCT], endlessLoops),
  'invalid-test': invalidTests,
  'lazy-quantifier': reading([MATCHING], lazyQuantifiers),
  'missing-eof-rule': missingEofRules,
  'missing-return': missingReturns,
  'needs-final-newline': reading([MATCHING, CONDUCT], finalNewlines),
  'nullable-pattern': reading([MATCHING, CONDUCT], nullablePatterns),
  'quadratic-scan': reading([MATCHING, CONDUCT], quadraticScans),
  'runaway-delimiter': reading([MATCHING, CONDUCT], runawayDelimiters),
  'single-quotes': reading([MATCHING], singleQuotes),
  'stack-underflow': reading([MATCHING, CONDUCT], stackUnderflows),
  'suspicious-repeat': reading([MATCHING], suspiciousRepeats),
  'test-failed': failedTests,
  'token-never-returned': reading([CODE, GRAMMAR], tokensNeverReturned),
  'trapped-condition': reading([MATCHING, CONDUCT], trappedConditions),
  'undeclared-token': reading([CODE, GRAMMAR], undeclaredTokens),
  'unknown-condition-in-action': reading([CODE], unknownConditions),
  'unreachable-alternative': reading([MATCHING], unreachableAlternatives),
  'unreachable-rule': reading([MATCHING], unreachableRules),
  'unused-condition': reading([CODE], unusedConditions),
  'unused-definition': reading([MATCHING], unusedDefinitions),
};
