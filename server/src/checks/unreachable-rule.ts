import type { Analysis } from '../analysis/analyzer';
import type { Loss } from '../analysis/outcomes';
import { normalized } from '../spec/code/bare';
import { actionOf, type Rule, type Spec } from '../spec/spec';
import { listed } from '../text/phrases';
import { moveRule, removeRule } from './edits/move-rule';
import { exampleLabel, type Finding, type Fix, patternLabel, ruleLabel, witnessed } from './finding';

/** A rule is unreachable when every text it matches goes to an earlier rule. */
export function* unreachableRules({ spec, outcomes }: Analysis): Iterable<Finding> {
  for (const rule of spec.rules) {
    if (outcomes.statusOf(rule) !== 'dead') continue;
    const losses = outcomes.lossesOf(rule);
    yield losses.length > 0 ? shadowed(spec, rule, losses) : unmatchable(spec, rule);
  }
}

function shadowed(spec: Spec, rule: Rule, losses: readonly Loss[]): Finding {
  const takings = losses.map(
    ({ winner, example }) => `${exampleLabel(spec, example)} goes to ${ruleLabel(spec, winner)}`,
  );
  const message =
    losses.length === 1
      ? `This rule never runs: ${takings[0]}, which comes first and matches all that this rule does.`
      : `This rule never runs, because earlier rules take all that it matches: ${listed(takings, 5)}.`;
  return {
    code: 'unreachable-rule',
    span: rule.patternSpan,
    message,
    rule,
    ...witnessed((losses.find(({ example }) => !example.midLine) ?? losses[0]).example),
    related: losses.map(({ winner, example }) => ({
      span: winner.patternSpan,
      message: `${patternLabel(spec, winner)} takes ${exampleLabel(spec, example)}`,
    })),
    fixes: () =>
      losses.every(({ winner }) => sameAction(winner, rule))
        ? [deletion(spec, rule, true)]
        : [...moves(spec, rule, losses), deletion(spec, rule, false)],
  };
}

function unmatchable(spec: Spec, rule: Rule): Finding {
  const message = rule.eof
    ? 'This rule never runs: every start condition already has an <<EOF>> rule. flex generates broken C for it.'
    : 'This rule never runs: it matches no text, or only the empty text, which loses even to the default rule.';
  return {
    code: 'unreachable-rule',
    span: rule.patternSpan,
    message,
    rule,
    fixes: () => [deletion(spec, rule, false)],
  };
}

export function sameAction(a: Rule, b: Rule): boolean {
  const [first, second] = [actionOf(a), actionOf(b)];
  return first === second || (first !== undefined && second !== undefined && normalized(first) === normalized(second));
}

function moves(spec: Spec, rule: Rule, losses: readonly Loss[]): Fix[] {
  const { winner } = losses[0];
  const edits = moveRule(spec, rule, 'before', winner);
  return edits ? [{ title: `Move this rule above ${ruleLabel(spec, winner)}`, edits }] : [];
}

/** Deleting a dead rule never changes the scanner, but only a duplicate's action is surely not wanted. */
function deletion(spec: Spec, rule: Rule, duplicate: boolean): Fix | undefined {
  const edits = removeRule(spec, rule);
  return edits && { title: duplicate ? 'Delete this duplicate rule' : 'Delete this rule', edits, preserves: duplicate };
}
