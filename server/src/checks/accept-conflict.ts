import type { Analysis } from '../analysis/analyzer';
import type { Loss } from '../analysis/outcomes';
import { sameAction } from '../spec/code/actions';
import { ruleLabel } from '../spec/labels';
import type { Rule } from '../spec/spec';
import { catchAllDown, moveUp } from './edits/reorder';
import { exampleLabel, takenBy, witnessed } from './examples';
import type { Finding } from './finding';
import type { Settings } from './settings';
import { isCatchAll, isGeneral } from './shapes';
import { suspects } from './suspects';

const contested = suspects((analysis, rule) => {
  const { spec, outcomes, expressions } = analysis;
  return (
    outcomes.isContested(rule) &&
    !isCatchAll(expressions[rule.number - 1], spec.options.alphabet) &&
    outcomes.lossesOf(rule).some((loss) => !idiomOf(analysis, rule, loss))
  );
});

/** A live rule loses some text to an earlier rule that does something else with it. */
export function* acceptConflicts(analysis: Analysis, { allConflicts }: Settings): Iterable<Finding> {
  const { spec, outcomes } = analysis;
  for (const rule of allConflicts ? spec.rules : contested(analysis)) {
    if (outcomes.statusOf(rule) !== 'live') continue;
    const losses = outcomes.lossesOf(rule);
    const conflicts = losses.filter(
      (loss) => (allConflicts || !idiomOf(analysis, rule, loss)) && !sameAction(loss.winner, rule),
    );
    if (conflicts.length > 0) yield conflict(analysis, rule, conflicts);
  }
}

/** The name of the usual, deliberate overlap that a loss is an instance of. */
export function idiomOf(
  { spec, expressions }: Analysis,
  loser: Rule,
  { winner, specialCase }: Loss,
): string | undefined {
  const [won, lost] = [winner, loser].map(({ number }) => expressions[number - 1]);
  if (isCatchAll(lost, spec.options.alphabet)) return 'fallback last';
  if (winner.conditions.length < loser.conditions.length) return 'override for one condition';
  if (specialCase || (winner.pattern?.anchored && !loser.pattern?.anchored)) return 'special case first';
  if (isGeneral(lost) && !isGeneral(won)) return 'fallback last';
  return undefined;
}

function conflict(analysis: Analysis, rule: Rule, conflicts: readonly Loss[]): Finding {
  const { spec, expressions } = analysis;
  const early = conflicts.find(
    (loss) => isCatchAll(expressions[loss.winner.number - 1], spec.options.alphabet) && !idiomOf(analysis, rule, loss),
  );
  const { winner, example } =
    early ?? conflicts.reduce((a, b) => (b.example.text.length < a.example.text.length ? b : a));
  const advice = early
    ? 'A rule for any one byte belongs last.'
    : 'If this rule should have it, move it up or narrow the other.';
  return {
    code: 'accept-conflict',
    severity: early && 'warning',
    span: rule.patternSpan,
    message: `${exampleLabel(spec, example)} also matches this rule, but goes to ${ruleLabel(spec, winner)}, which comes first. ${advice}`,
    rule,
    ...witnessed(example),
    related: conflicts.map((loss) => takenBy(spec, loss)),
    fixes: () => [early ? catchAllDown(analysis, winner) : moveUp(spec, rule, conflicts[0].winner)],
  };
}
