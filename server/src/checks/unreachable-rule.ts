import type { Analysis } from '../analysis/analysis';
import type { Loss } from '../analysis/outcomes';
import { replayOf } from '../analysis/routes';
import { sameAction } from '../spec/code/actions';
import { ruleLabel } from '../spec/labels';
import { type Rule, type Spec, takesEmptyMatches } from '../spec/spec';
import { listed } from '../text/phrases';
import { removeRule } from './edits/move-rule';
import { reorderings } from './edits/reorder';
import { exampleLabel, takenBy, witnessed } from './examples';
import type { Finding, Fix } from './finding';
import { suspects } from './suspects';

const dead = suspects(({ outcomes }, rule) => outcomes.statusOf(rule) === 'dead');

/** A rule is unreachable when every text it matches goes to an earlier rule. */
export function* unreachableRules(analysis: Analysis): Iterable<Finding> {
  const { spec, outcomes } = analysis;
  for (const rule of dead(analysis)) {
    const losses = outcomes.lossesOf(rule);
    yield losses.length > 0 ? shadowed(analysis, rule, losses) : unmatchable(spec, rule);
  }
}

function shadowed(analysis: Analysis, rule: Rule, losses: readonly Loss[]): Finding {
  const { spec } = analysis;
  const takings = losses.map(
    ({ winner, example }) => `${exampleLabel(spec, example)} goes to ${ruleLabel(spec, winner)}`,
  );
  const shown = losses.find(({ example }) => !example.midLine) ?? losses[0];
  const isDuplicate = losses.every(({ winner }) => sameAction(winner, rule));
  const advice = isDuplicate ? 'Delete this rule.' : 'Move this rule up.';
  const message =
    losses.length === 1
      ? `This rule never runs: ${takings[0]}, which comes first and matches all that this rule does. ${advice}`
      : `This rule never runs, because earlier rules take all that it matches: ${listed(takings, 5)}. ${advice}`;
  return {
    code: 'unreachable-rule',
    span: rule.patternSpan,
    message,
    rule,
    ...witnessed(shown.example),
    replay: () => replayOf(analysis, shown.example, shown.winner),
    related: losses.map((loss) => takenBy(spec, loss)),
    fixes: () =>
      isDuplicate
        ? [deletion(spec, rule, true)]
        : [...reorderings(analysis, rule, losses[0].winner), deletion(spec, rule, false)],
  };
}

function unmatchable(spec: Spec, rule: Rule): Finding {
  const { generator } = spec.dialect;
  const empty = takesEmptyMatches(spec) ? 'and a longer match always wins' : `which ${generator} never takes`;
  const message = rule.eof
    ? `This rule never runs: every start condition already has an <<EOF>> rule. ${generator} generates broken code for it. Delete it.`
    : `This rule never runs: it matches no text, or only the empty text, ${empty}. Correct the pattern, or delete the rule.`;
  return {
    code: 'unreachable-rule',
    span: rule.patternSpan,
    message,
    rule,
    fixes: () => [deletion(spec, rule, false)],
  };
}

/** Deleting a dead rule never changes the scanner, but only a duplicate's action is surely not wanted. */
function deletion(spec: Spec, rule: Rule, duplicate: boolean): Fix | undefined {
  const edits = removeRule(spec, rule);
  return edits && { title: duplicate ? 'Delete this duplicate rule' : 'Delete this rule', edits, preserves: duplicate };
}
