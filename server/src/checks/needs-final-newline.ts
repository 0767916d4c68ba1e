import { Does } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { piecesOf } from '../analysis/pieces';
import { confirmed, routesOf } from '../analysis/routes';
import { winnerOn } from '../analysis/search';
import { ByteSet } from '../automata/byte-set';
import { examplesOf } from '../automata/examples';
import type { Positions } from '../automata/positions';
import { mayDo } from '../spec/code/actions';
import { readsOwnInput, skips, staysPut } from '../spec/code/skipping';
import type { Condition, Rule } from '../spec/spec';
import { memoized } from '../text/memo';
import { optionalLineEnd } from './edits/patterns';
import { exampleLabel } from './examples';
import type { Finding } from './finding';
import { isGeneral } from './shapes';
import { suspectRules } from './suspects';

const LINE_ENDS = ByteSet.of([10, 13]);

/** A rule that skips a comment together with its line end does not match on a last line that has none. */
export function* finalNewlines(analysis: Analysis): Iterable<Finding> {
  const { spec, expressions } = analysis;
  for (const rule of lineComments(analysis)) {
    const expression = expressions[rule.number - 1];
    const opener = expression && openerOf(expression);
    if (!opener || !skips(spec, rule) || mayDo(spec, rule, Does.unseen) || readsOwnInput(spec)) continue;
    const text = `${opener} a`;
    const condition = rule.conditions.find((each) => leaks(analysis, each, rule, text));
    if (!condition) continue;
    const example = { text, midLine: false, condition };
    yield {
      code: 'needs-final-newline',
      span: rule.patternSpan,
      message: `This rule needs a line end, so if the input ends with ${exampleLabel(spec, example)}, that comment is scanned as code. Make the line end optional.`,
      rule,
      condition,
      replay: () =>
        confirmed(analysis, routesOf(analysis)[condition.index], text, ({ tokens }, offset) =>
          [...tokens].some(
            (token) =>
              token.matchOffset === offset &&
              token.condition === condition &&
              (token.atLineStart || !rule.pattern?.anchored),
          ),
        ),
      fixes: () => [optionalLineEnd(rule)],
    };
  }
}

const lineComments = suspectRules(({ spec, expressions }, { number }) => {
  const expression = expressions[number - 1];
  return (
    expression !== undefined &&
    expression.last.every((at) => expression.sets[at].has(10) && LINE_ENDS.contains(expression.sets[at])) &&
    expression.sets.some(({ size }) => size > (spec.alphabet.unit === 'byte' ? 200 : 100)) &&
    !isGeneral(expression)
  );
});

/** A mark of punctuation, or the REM of Basic. Other words begin directives, which may well need their line end. */
const openerOf = memoized((expression: Positions): string | undefined => {
  const [shortest = ''] = examplesOf(expression, 1);
  return /^[ \t]*(?:[!-/:-@[-`{-~]+|rem)/i.exec(shortest)?.[0];
});

/** Whether the rule takes any line that begins with the text, while other rules pass on parts of the text alone. */
function leaks(analysis: Analysis, condition: Condition, rule: Rule, text: string): boolean {
  const { spec, tables } = analysis;
  const isComment = [`${text}\n`, `${text}; (1\n`].every((line) => winnerOn(analysis, condition, line, true) === rule);
  if (!isComment || !tables[condition.index].complete) return false;
  const pieces = piecesOf(analysis, condition, text, true);
  if (pieces.length === 1) return false;
  // An exclusive condition that returns no words is the inside of something, where the input must not end anyway.
  const word = pieces[pieces.length - 1].rule;
  if (condition.exclusive && !(word && mayDo(spec, word, Does.yield))) return false;
  const decisive = pieces.find((piece) => !piece.rule || !skips(spec, piece.rule));
  return decisive !== undefined && staysPut(spec, decisive.rule);
}
