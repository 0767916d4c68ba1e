// A comment or string that has a start condition of its own, in which a rule for the body takes the closing delimiter.

import { MOVES_INPUT, SWITCHES } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { afterWay, certainWays } from '../analysis/moves';
import { piecesOf } from '../analysis/pieces';
import { confirmed, routesOf } from '../analysis/routes';
import { winnerOn } from '../analysis/search';
import { mayDo } from '../spec/code/actions';
import { staysPut } from '../spec/code/skipping';
import { inCondition, patternLabel, ruleLabel } from '../spec/labels';
import type { Condition, Rule } from '../spec/spec';
import { quoted } from '../text/phrases';
import { bodiesOf, type Pair, PAIRS } from './delimiters';
import { stopBefore } from './edits/patterns';
import type { Finding } from './finding';

/** In `text`, which follows the opener, `rule` takes `taken` from `start` on. */
interface Eaten {
  readonly rule: Rule;
  readonly text: string;
  readonly start: number;
  readonly taken: string;
}

export function* eatenClosers(analysis: Analysis): Iterable<Finding> {
  const { spec, expressions, tables } = analysis;
  const reported = new Set<Rule>();
  for (const condition of spec.conditions.slice(1).filter(({ index }) => tables[index].complete)) {
    for (const pair of PAIRS) {
      const [open, close] = pair;
      const closer = winnerOn(analysis, condition, close, false);
      const sets = closer && expressions[closer.number - 1]?.sets;
      if (!closer || sets?.length !== close.length || sets.some(({ size }) => size > 1)) continue;
      const eaten = eatenIn(analysis, condition, pair, closer);
      if (!eaten || reported.has(eaten.rule) || !mayDo(spec, closer, SWITCHES)) continue;
      if (!isOpenedBy(analysis, condition, open)) continue;
      const { rule, text, start, taken } = eaten;
      reported.add(rule);
      yield {
        code: 'runaway-delimiter',
        span: rule.patternSpan,
        message: `On ${quoted(open + text)} this rule takes ${quoted(taken)}${inCondition(spec, condition)}, so ${ruleLabel(spec, closer)} misses the closing delimiter. Make this rule stop before it.`,
        rule,
        condition,
        witness: taken,
        related: [{ span: closer.patternSpan, message: `${patternLabel(spec, closer)} should take the delimiter` }],
        replay: () =>
          confirmed(analysis, routesOf(analysis)[condition.index], text, ({ tokens }, offset) =>
            [...tokens].some(
              (token) => token.matchOffset === offset + start && token.condition === condition && token.rule === rule,
            ),
          ),
        fixes: () => [stopBefore(rule, close)],
      };
    }
  }
}

function eatenIn(analysis: Analysis, condition: Condition, pair: Pair, closer: Rule): Eaten | undefined {
  for (const body of bodiesOf(pair)) {
    const text = `${body}${pair[1]} x`;
    const pieces = piecesOf(analysis, condition, text, false).filter(({ start }) => start <= body.length);
    const { rule, start, end } = pieces[pieces.length - 1];
    if (!rule || rule === closer || rule.pattern?.context) continue;
    if (pieces.every((piece) => staysPut(analysis.spec, piece.rule)))
      return { rule, text, start, taken: text.slice(start, end) };
  }
  return undefined;
}

/** Otherwise the delimiter may open something here, or count only before any other text. */
function isOpenedBy(analysis: Analysis, inner: Condition, open: string): boolean {
  const { spec } = analysis;
  return spec.conditions.some((outer) => {
    const opener = outer === inner ? undefined : winnerOn(analysis, outer, open, true);
    if (!opener || mayDo(spec, opener, MOVES_INPUT)) return false;
    return certainWays(spec, opener).some((way) => {
      const after = afterWay(way, { condition: outer.index, stack: [] });
      return typeof after === 'object' && after.condition === inner.index;
    });
  });
}
