import { Does } from '../../../actions/runtime';
import { onlyWay, type Way } from '../../../actions/summary';
import { afterWay, givenBack } from '../../../analysis/moves';
import { replayOf, winningText } from '../../../analysis/routes';
import { SEARCH_BUDGET, winnerOn } from '../../../analysis/search';
import { DEAD } from '../../../automata/dfa';
import { shortestText } from '../../../automata/walk';
import { addStatement } from '../../../checks/edits/statements';
import { exampleLabel, witnessed } from '../../../checks/examples';
import type { Finding } from '../../../checks/finding';
import { suspectRules } from '../../../checks/suspects';
import { actionSummary, mayDo, rulesThat, sameAction } from '../../../spec/code/actions';
import { namingAny } from '../../../spec/code/hints';
import { ruleLabel } from '../../../spec/labels';
import { isLiteral } from '../../../spec/pattern';
import { hasErrors } from '../../../spec/soundness';
import { type Condition, type Rule, slotOf } from '../../../spec/spec';
import type { FlexAnalysis } from '../meaning/spec';

const anchored = suspectRules((_, { pattern }) => pattern?.anchored === true);
const keepingLess = rulesThat(
  namingAny(Does.less, 'calls'),
  (spec, rule) => mayDo(spec, rule, Does.less) && !mayDo(spec, rule, Does.setLineStart | Does.unput | Does.input),
);

/** The scanner notes whether a line begins from the whole match, before `yyless` gives a part of it back. */
export function* lostLineStarts(analysis: FlexAnalysis): Iterable<Finding | void> {
  const { spec } = analysis;
  if (hasErrors(spec) || anchored(analysis).length === 0) return;
  for (const rule of yield* keepingLess(spec)) {
    const way = onlyWay(actionSummary(spec, rule));
    const finding =
      way &&
      rule.conditions.reduce<Finding | undefined>(
        (found, condition) => found ?? lostLineStart(analysis, rule, condition, way),
        undefined,
      );
    yield finding;
  }
}

function lostLineStart(analysis: FlexAnalysis, rule: Rule, condition: Condition, way: Way): Finding | undefined {
  const { spec, dfa, expressions } = analysis;
  const match = winningText(analysis, condition, slotOf(condition.rules, rule));
  const after = afterWay(way, { condition: condition.index, stack: [] });
  if (!match || match.endsWith('\n') || typeof after !== 'object' || rule.pattern?.context) return undefined;
  const back = givenBack(way, match);
  const kept = match.slice(0, match.length - back.length);
  const next = spec.conditions.at(after.condition);
  // Giving all back to the same condition on purpose is how a ^ rule hands its text to the others.
  const startsLine = kept === '' ? rule.pattern?.anchored === true && next !== condition : kept.endsWith('\n');
  if (!startsLine || back === '' || !next) return undefined;
  for (const missed of next.rules.filter((each) => each.pattern?.anchored && each !== rule)) {
    const expression = expressions[missed.number - 1];
    const state = expression ? dfa.run(dfa.start([expression]), back) : DEAD;
    if (state === DEAD || (kept === '' && missed.conditions.includes(condition))) continue;
    const rest = dfa.accepting[state]
      ? ''
      : shortestText(dfa, { start: state, budget: SEARCH_BUDGET, wanted: (each) => dfa.accepting[each] !== 0 });
    if (typeof rest !== 'string' || winnerOn(analysis, next, back + rest, true) !== missed) continue;
    const taker = winnerOn(analysis, next, back + rest, false);
    const example = { text: match + rest, midLine: false, condition };
    const replay = taker && sameAction(taker, missed) ? undefined : replayOf(analysis, example, rule);
    if (replay === undefined) continue;
    const edits = addStatement(spec, rule, 'first', 'yy_set_bol(1);');
    const isAlways = kept === '' || rule.pattern === undefined || isLiteral(rule.pattern);
    return {
      code: 'lost-line-start',
      span: rule.patternSpan,
      message: `After yyless the scanner does not know that a line begins, so on ${exampleLabel(spec, example)} it misses ${ruleLabel(spec, missed)}. Add yy_set_bol(1).`,
      rule,
      ...witnessed(example),
      replay: () => replay,
      related: [{ span: missed.patternSpan, message: 'This rule should match here' }],
      fixes: () => [isAlways ? edits && { title: 'Add yy_set_bol(1)', edits } : undefined],
    };
  }
  return undefined;
}
