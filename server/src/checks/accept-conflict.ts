import { Does } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import type { Loss } from '../analysis/outcomes';
import { replayOf } from '../analysis/routes';
import { mayDo, sameAction } from '../spec/code/actions';
import { ruleLabel } from '../spec/labels';
import type { Rule } from '../spec/spec';
import { moveUp, uncoverAll } from './edits/reorder';
import { exampleLabel, takenBy, witnessed } from './examples';
import type { Finding } from './finding';
import { reports } from './reports';
import type { Settings } from './settings';
import {
  beginAlike,
  endsInAnyByte,
  hasNoLoop,
  isCatchAll,
  isGeneral,
  isOneByte,
  isWordList,
  spelledLength,
} from './shapes';
import { suspects } from './suspects';

const contested = suspects(
  (analysis, rule) =>
    !isCatchAll(analysis.expressions[rule.number - 1], analysis.spec.alphabet) &&
    analysis.outcomes.hasRival(rule, (winner) => !idiomOf(analysis, rule, { winner, specialCase: false })),
);

/** A live rule loses some text to an earlier rule that does something else with it. */
export function* acceptConflicts(analysis: Analysis, { allConflicts }: Settings): Iterable<Finding> {
  const { spec, outcomes } = analysis;
  for (const rule of allConflicts ? spec.rules : contested(analysis)) {
    if (outcomes.statusOf(rule) !== 'live') continue;
    const losses = outcomes.lossesOf(rule);
    const conflicts = losses.filter(
      (loss) => (allConflicts || !idiomOf(analysis, rule, loss)) && !sameAction(loss.winner, rule),
    );
    const surprises = conflicts.filter((loss) => allConflicts || !likelyPurposeOf(analysis, rule, loss));
    if (surprises.length > 0) yield conflict(analysis, rule, surprises, false);
    else if (conflicts.length > 0) yield conflict(analysis, rule, conflicts, true);
  }
}

/** The name of the usual, deliberate overlap that a loss is an instance of. */
export function idiomOf(
  { spec, expressions }: Analysis,
  loser: Rule,
  { winner, specialCase }: Omit<Loss, 'example'>,
): string | undefined {
  const won = expressions[winner.number - 1];
  const lost = expressions[loser.number - 1];
  if (isCatchAll(lost, spec.alphabet)) return 'fallback last';
  if (winner.conditions.length < loser.conditions.length) return 'override for one condition';
  if (specialCase || (winner.pattern?.anchored && !loser.pattern?.anchored)) return 'special case first';
  if (isGeneral(lost) && !isGeneral(won)) return 'fallback last';
  return undefined;
}

/** Why an overlap that is none of the idioms still looks deliberate. */
export function likelyPurposeOf(
  { spec, expressions }: Analysis,
  loser: Rule,
  { winner, example }: Loss,
): string | undefined {
  const [won, lost] = [winner, loser].map(({ number }) => expressions[number - 1]);
  if (!won || !lost || isCatchAll(won, spec.alphabet)) return undefined;
  const moreSpelled = spelledLength(won) - spelledLength(lost);
  if (moreSpelled >= 2) return 'more specific rule first';
  if (moreSpelled >= 0 && endsInAnyByte(lost)) return 'fallback last';
  if (moreSpelled >= 0 && winner.pattern?.context) return 'special context first';
  const isFewWords = isOneByte(won) ? spelledLength(lost) === 0 : isWordList(won) && moreSpelled >= 0;
  if (isFewWords && !hasNoLoop(lost)) return 'word before a general rule';
  // What is left is harmless only if neither rule tells anyone which of the two matched.
  if ([winner, loser].some((rule) => mayDo(spec, rule, Does.yield) || reports(spec, rule))) return undefined;
  if (moreSpelled >= 0 && beginAlike(won, lost) && example.text !== '\n') return 'variants of one form';
  // A line end is no blank here: the rule that loses it may be the one that counts lines.
  return /^[ \t\r]+$/.test(example.text) ? 'both take blanks' : undefined;
}

function conflict(analysis: Analysis, rule: Rule, conflicts: readonly Loss[], isDeliberate: boolean): Finding {
  const { spec, expressions } = analysis;
  const early = conflicts.find(
    (loss) => isCatchAll(expressions[loss.winner.number - 1], spec.alphabet) && !idiomOf(analysis, rule, loss),
  );
  const { winner, example } =
    early ?? conflicts.reduce((a, b) => (b.example.text.length < a.example.text.length ? b : a));
  const cure = early ? 'A rule for any one byte belongs last.' : 'Move this rule up, or narrow that one.';
  const advice = isDeliberate ? 'If you meant that, leave it.' : cure;
  return {
    code: 'accept-conflict',
    severity: isDeliberate ? 'hint' : early && 'warning',
    span: rule.patternSpan,
    message: `${exampleLabel(spec, example)} also matches this rule, but goes to ${ruleLabel(spec, winner)}, which comes first. ${advice}`,
    rule,
    ...witnessed(example),
    replay: () => replayOf(analysis, example, winner),
    related: conflicts.map((loss) => takenBy(spec, loss)),
    fixes: () => [early ? uncoverAll(analysis, winner) : moveUp(spec, rule, conflicts[0].winner)],
  };
}
