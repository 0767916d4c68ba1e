// A comment or string that has a start condition of its own, in which a rule for the body takes the closing delimiter.

import { MOVES_INPUT, SWITCHES } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { afterWay, certainWays } from '../analysis/moves';
import { piecesOf } from '../analysis/pieces';
import { confirmed, routesOf } from '../analysis/routes';
import { perCondition, winnerOn } from '../analysis/search';
import { mayDo } from '../spec/code/actions';
import { staysPut } from '../spec/code/skipping';
import { inCondition, patternLabel, ruleLabel } from '../spec/labels';
import { type Condition, type Rule, slotOf, type Spec } from '../spec/spec';
import { quoted } from '../text/phrases';
import { bodiesOf, PAIRS } from './delimiters';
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
  const { spec, tables } = analysis;
  const reported = new Set<Rule>();
  for (const condition of spec.conditions.slice(1).filter(({ index }) => tables[index].complete)) {
    for (const { pair, slot, suspects } of closersIn(analysis, condition)) {
      const [[open, close], closer] = [pair, condition.rules[slot]];
      const eaten = eatenIn(spec, condition, suspects);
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

/** A text whose delimiter goes to another rule than the closer. `slots` are those of its matches up to that one. */
interface Suspect {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly slots: readonly number[];
}

/** The rules that match just a closing delimiter, each with the texts on which it is passed over. */
const closersIn = perCondition((analysis, condition) =>
  PAIRS.flatMap((pair) => {
    const closer = winnerOn(analysis, condition, pair[1], false);
    const sets = closer && analysis.expressions[closer.number - 1]?.sets;
    if (!closer || sets?.length !== pair[1].length || sets.some(({ size }) => size > 1)) return [];
    const suspects = bodiesOf(pair).flatMap((body): Suspect | [] => {
      const text = `${body}${pair[1]} x`;
      const pieces = piecesOf(analysis, condition, text, false).filter(({ start }) => start <= body.length);
      const { rule, start, end } = pieces[pieces.length - 1];
      if (!rule || rule === closer || rule.pattern?.context) return [];
      return {
        text,
        start,
        end,
        slots: pieces.map((piece) => (piece.rule ? slotOf(condition.rules, piece.rule) : -1)),
      };
    });
    return suspects.length > 0 ? { pair, slot: slotOf(condition.rules, closer), suspects } : [];
  }),
);

function eatenIn(spec: Spec, { rules }: Condition, suspects: readonly Suspect[]): Eaten | undefined {
  const found = suspects.find(({ slots }) => slots.every((slot) => staysPut(spec, rules[slot])));
  if (!found) return undefined;
  const { text, start, end, slots } = found;
  return { rule: rules[slots[slots.length - 1]], text, start, taken: text.slice(start, end) };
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
