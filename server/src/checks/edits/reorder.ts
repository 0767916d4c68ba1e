import type { Analysis } from '../../analysis/analyzer';
import { ruleLabel } from '../../spec/labels';
import type { Rule, Spec } from '../../spec/spec';
import { type Fix } from '../finding';
import { isCatchAll } from '../shapes';
import { moveRule } from './move-rule';

export function moveUp(spec: Spec, rule: Rule, winner: Rule): Fix | undefined {
  const edits = moveRule(spec, rule, 'before', winner);
  return edits && { title: `Move this rule above ${ruleLabel(spec, winner)}`, edits };
}

/** If the winner is a catch-all, moves it below the last rule that it takes anything from, other catch-alls apart. */
export function catchAllDown({ spec, outcomes, expressions }: Analysis, winner: Rule): Fix | undefined {
  const takesAll = ({ number }: Rule): boolean => isCatchAll(expressions[number - 1], spec.options.alphabet);
  const last = takesAll(winner) ? outcomes.victimsOf(winner).findLast((rule) => !takesAll(rule)) : undefined;
  const edits = last && moveRule(spec, winner, 'after', last);
  return edits && { title: `Move ${ruleLabel(spec, winner)} below the rules it hides`, edits };
}
