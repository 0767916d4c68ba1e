import type { Analysis } from '../../analysis/analysis';
import type { Loss } from '../../analysis/outcomes';
import { idiomOf, likelyPurposeOf } from '../../checks/accept-conflict';
import { lineNumber, patternLabel } from '../../spec/labels';
import type { Rule, Spec } from '../../spec/spec';
import { counted, listed, quoted } from '../../text/phrases';
import { siteOfRule } from '../locate';
import type { Markup } from '../markup';
import { expansionLine, setLines } from './pattern';

const MOST_RIVALS = 3;

/** An editor shows about ten lines, so what the rule loses comes first. Without an analysis, the hover says so in place of the rule's rivals. */
export function describeRule(spec: Spec, rule: Rule, analysis: Analysis | undefined, markup: Markup): string {
  const { pattern, conditions } = rule;
  const where =
    conditions.length === spec.conditions.length
      ? 'every start condition'
      : listed(
          conditions.map(({ name }) => markup.code(name)),
          3,
        );
  const title = `${markup.strong(rule.eof ? 'End-of-file rule' : `Rule ${rule.number}`)} ${markup.code(patternLabel(spec, rule))}`;
  const heading = spec.conditions.length > 1 && conditions.length > 0 ? `${title} in ${where}` : title;
  if (!pattern)
    return markup.lines([
      heading,
      rule.eof
        ? 'Runs when the input ends. It should return, or switch to another input.'
        : 'Its pattern has an error.',
    ]);
  const { examples, sets } = setLines(spec, pattern, markup);
  const isDead = analysis?.outcomes.statusOf(rule) === 'dead';
  const { losses, rest } = analysis
    ? rivalLines(analysis, rule, markup)
    : { losses: [], rest: ['Still working out which rules it beats and loses to.'] };
  return markup.lines([
    isDead ? `${heading} ${markup.strong('never runs')}` : heading,
    ...losses,
    examples,
    ...rest,
    pattern.anchored && 'Matches only at the start of a line.',
    pattern.context && 'Its trailing context counts towards the longest match, then goes back to the input.',
    sets,
    expansionLine(spec, siteOfRule(rule), markup),
  ]);
}

function rivalLines(analysis: Analysis, rule: Rule, markup: Markup): { losses: string[]; rest: string[] } {
  const { spec, outcomes } = analysis;
  const losses = outcomes.lossesOf(rule);
  const victims = outcomes.victimsOf(rule);
  const line = (verb: string, other: Rule, loser: Rule, loss: Loss): string => {
    const idiom =
      outcomes.statusOf(loser) === 'live' && (idiomOf(analysis, loser, loss) ?? likelyPurposeOf(analysis, loser, loss));
    const text = markup.code(quoted(loss.example.text, spec.source.codec, 40));
    return `${markup.strong(verb)} ${markup.code(patternLabel(spec, other))} (line ${lineNumber(spec, other.patternSpan.start)}) on ${text}${idiom ? `: ${idiom}` : ''}`;
  };
  const capped = (lines: string[], count: number): string[] =>
    count > MOST_RIVALS ? lines.with(-1, `${lines.at(-1)}; and ${counted(count - MOST_RIVALS, 'more rule')}`) : lines;
  const beaten = victims.slice(0, MOST_RIVALS).flatMap((loser) =>
    outcomes
      .lossesOf(loser)
      .filter(({ winner }) => winner === rule)
      .map((loss) => line('beats', loser, loser, loss)),
  );
  const rest = beaten.length > 0 ? capped(beaten, victims.length) : [];
  if (outcomes.statusOf(rule) !== 'dead') {
    if (!outcomes.isSettled(rule)) rest.push('The automaton is too large, so other overlaps are undecided.');
    else if (beaten.length + losses.length === 0) rest.push('No other rule matches any of the same texts.');
  }
  const lost = losses.slice(0, MOST_RIVALS).map((loss) => line('loses to', loss.winner, rule, loss));
  return { losses: capped(lost, losses.length), rest };
}
