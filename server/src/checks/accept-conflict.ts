import type { Analysis } from '../analysis/analyzer';
import type { Loss } from '../analysis/outcomes';
import type { Rule } from '../spec/spec';
import { moveRule } from './edits/move-rule';
import { exampleLabel, type Finding, type Fix, patternLabel, ruleLabel, witnessed } from './finding';
import type { Settings } from './settings';
import { isCatchAll, singleBytesOf } from './shapes';
import { sameAction } from './unreachable-rule';

/** A live rule loses some text to an earlier rule that does something else with it. */
export function* acceptConflicts(analysis: Analysis, { allConflicts }: Settings): Iterable<Finding> {
  const { spec, outcomes, expressions } = analysis;
  for (const rule of spec.rules) {
    const suspect =
      allConflicts || (outcomes.isContested(rule) && !isCatchAll(expressions[rule.number - 1], spec.options.alphabet));
    if (!suspect || outcomes.statusOf(rule) !== 'live') continue;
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
  const lost = expressions[loser.number - 1];
  if (lost && singleBytesOf(lost) && isCatchAll(lost, spec.options.alphabet)) return 'fallback last';
  if (winner.conditions.length < loser.conditions.length) return 'override for one condition';
  if (specialCase) return 'special case first';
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
    related: conflicts.map((loss) => ({
      span: loss.winner.patternSpan,
      message: `${patternLabel(spec, loss.winner)} takes ${exampleLabel(spec, loss.example)}`,
    })),
    fixes: () => [early ? catchAllDown(analysis, winner) : up(analysis, rule, conflicts[0].winner)],
  };
}

function up({ spec }: Analysis, rule: Rule, winner: Rule): Fix | undefined {
  const edits = moveRule(spec, rule, 'before', winner);
  return edits && { title: `Move this rule above ${ruleLabel(spec, winner)}`, edits };
}

/** Moves a catch-all below the last rule that it takes anything from, other catch-alls apart. */
export function catchAllDown({ spec, outcomes, expressions }: Analysis, catchAll: Rule): Fix | undefined {
  const last = outcomes
    .victimsOf(catchAll)
    .findLast((rule) => !isCatchAll(expressions[rule.number - 1], spec.options.alphabet));
  const edits = last && moveRule(spec, catchAll, 'after', last);
  return edits && { title: `Move ${ruleLabel(spec, catchAll)} below the rules it hides`, edits };
}
