import { Does, MOVES_INPUT, SWITCHES } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { UNFOLLOWED } from '../analysis/moves';
import { replayOf } from '../analysis/routes';
import { perCondition, winnerOn } from '../analysis/search';
import { ByteSet } from '../automata/byte-set';
import { firstCondition } from '../scanner/actions/callers';
import { actionSummary, mayDo, returnsTokens } from '../spec/code/actions';
import { readsOwnInput, skips } from '../spec/code/skipping';
import { ruleLabel } from '../spec/labels';
import { knowsAllRules } from '../spec/soundness';
import { type Condition, type Rule, slotOf, type Spec } from '../spec/spec';
import { alsoCarriageReturn } from './edits/patterns';
import { takenBy } from './examples';
import type { Finding } from './finding';
import { isCatchAll } from './shapes';

/** A scanner that skips blanks and `\n`, and leaves `\r` to its catch-all, fails on each line of a Windows file. */
export function* carriageReturns(analysis: Analysis): Iterable<Finding> {
  const { spec, tables } = analysis;
  if (!knowsAllRules(spec) || readsOwnInput(spec)) return;
  for (const condition of spec.conditions) {
    if (!tables[condition.index].complete) continue;
    const [blank, newline, stray] = takersIn(analysis, condition).map((slot) => condition.rules[slot]);
    if (!stray || !skips(spec, blank) || !skips(spec, newline) || !objects(spec, stray)) continue;
    if (returnsTokens(spec) && condition.index === firstCondition(spec))
      yield finding(analysis, condition, blank, stray);
  }
}

const ALL_BUT_NEWLINE = ByteSet.range(1, 126).minus(ByteSet.single(10));

/** The slots that take a blank, `\n` and `\r`, if the last is a catch-all's and no rule takes `\r\n`. */
const takersIn = perCondition((analysis, condition): number[] => {
  const takerOf = (text: string): Rule | undefined => winnerOn(analysis, condition, text, false);
  const stray = takerOf('\r');
  if (!stray || !isCatchAll(analysis.expressions[stray.number - 1], analysis.spec.alphabet, ALL_BUT_NEWLINE)) return [];
  const [blank, newline, pair] = [' ', '\n', '\r\n'].map(takerOf);
  const isOdd = blank && newline && !pair && blank !== stray && newline !== stray;
  return isOdd ? [blank, newline, stray].map((rule) => slotOf(condition.rules, rule)) : [];
});

function finding(analysis: Analysis, condition: Condition, blank: Rule, stray: Rule): Finding {
  const { spec } = analysis;
  const example = { text: '\r\n', midLine: false, condition };
  return {
    code: 'carriage-return',
    span: blank.patternSpan,
    message: `Lines from Windows end with "\\r\\n". The \\n is skipped, but the \\r goes to ${ruleLabel(spec, stray)}. Skip \\r with the blanks.`,
    rule: blank,
    condition,
    related: [takenBy(spec, { winner: stray, example: { ...example, text: '\r' } })],
    replay: () => replayOf(analysis, example, stray),
    fixes: () => [alsoCarriageReturn(blank)],
  };
}

/** Whether the action returns, stops or reports, whatever its text is. */
function objects(spec: Spec, rule: Rule): boolean {
  if (mayDo(spec, rule, UNFOLLOWED | MOVES_INPUT | SWITCHES)) return false;
  const { ways, complete } = actionSummary(spec, rule);
  if (ways.length === 1 && mayDo(spec, rule, Does.unseen | Does.print)) return true;
  return complete && ways.every(({ ending }) => ending !== 'next');
}
