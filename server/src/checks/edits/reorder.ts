import type { Analysis } from '../../analysis/analysis';
import { sameAction } from '../../spec/code/actions';
import { ruleLabel } from '../../spec/labels';
import type { Rule, Spec } from '../../spec/spec';
import type { Fix } from '../finding';
import { isCatchAll } from '../shapes';
import { moveRule, moveRulesBefore } from './move-rule';

export function moveUp(spec: Spec, rule: Rule, winner: Rule): Fix | undefined {
  const edits = moveRule(spec, rule, 'before', winner);
  return edits && { title: `Move this rule above ${ruleLabel(spec, winner)}`, edits };
}

/** The ways to free a dead rule. If the winner hides others too, the one that frees them all comes first. */
export function reorderings(analysis: Analysis, rule: Rule, winner: Rule): (Fix | undefined)[] {
  const fixes = [moveUp(analysis.spec, rule, winner), uncoverAll(analysis, winner)];
  return hiddenBy(analysis, winner).length > 1 ? fixes.reverse() : fixes;
}

/** One fix for all the rules that a catch-all takes anything from, or that another rule hides. */
export function uncoverAll(analysis: Analysis, winner: Rule): Fix | undefined {
  const { spec, outcomes, expressions } = analysis;
  const takesAll = ({ number }: Rule): boolean => isCatchAll(expressions[number - 1], spec.alphabet);
  const victims = outcomes.victimsOf(winner);
  if (takesAll(winner))
    return moveDown(
      spec,
      winner,
      victims.findLast((rule) => !takesAll(rule)),
    );
  const hidden = hiddenBy(analysis, winner);
  if (hidden.length < 2) return undefined;
  const last = hidden[hidden.length - 1];
  // Any other rule that the winner passed on its way down would take text from it.
  const isWayClear = victims.every((rule) => rule.number > last.number || hidden.includes(rule));
  return (isWayClear ? moveDown(spec, winner, last) : undefined) ?? moveAllUp(spec, hidden, winner);
}

/** The dead rules whose first rival is this one, and which do something else. */
function hiddenBy({ outcomes }: Analysis, winner: Rule): Rule[] {
  return outcomes
    .victimsOf(winner)
    .filter(
      (rule) =>
        outcomes.statusOf(rule) === 'dead' &&
        outcomes.lossesOf(rule)[0]?.winner === winner &&
        !sameAction(winner, rule),
    );
}

function moveDown(spec: Spec, winner: Rule, last: Rule | undefined): Fix | undefined {
  const edits = last && moveRule(spec, winner, 'after', last);
  return edits && { title: `Move ${ruleLabel(spec, winner)} below the rules it hides`, edits };
}

function moveAllUp(spec: Spec, rules: readonly Rule[], winner: Rule): Fix | undefined {
  const edits = moveRulesBefore(spec, rules, winner);
  return edits && { title: `Move all ${rules.length} hidden rules above ${ruleLabel(spec, winner)}`, edits };
}
