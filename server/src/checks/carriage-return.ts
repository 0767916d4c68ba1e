import { Does, MOVES_INPUT, SWITCHES } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { UNFOLLOWED } from '../analysis/moves';
import { replayOf } from '../analysis/routes';
import { winnerOn } from '../analysis/search';
import { ByteSet } from '../automata/byte-set';
import { firstCondition } from '../scanner/actions/callers';
import { actionSummary, mayDo, returnsTokens } from '../spec/code/actions';
import { readsOwnInput, skips } from '../spec/code/skipping';
import { ruleLabel } from '../spec/labels';
import { knowsAllRules } from '../spec/soundness';
import type { Rule, Spec } from '../spec/spec';
import { alsoCarriageReturn } from './edits/patterns';
import { takenBy } from './examples';
import type { Finding } from './finding';
import { isCatchAll } from './shapes';

/** A scanner that skips blanks and `\n`, and leaves `\r` to its catch-all, fails on each line of a Windows file. */
export function* carriageReturns(analysis: Analysis): Iterable<Finding> {
  const { spec, expressions, tables } = analysis;
  if (!returnsTokens(spec) || readsOwnInput(spec)) return;
  const condition = spec.conditions[firstCondition(spec)];
  if (!condition || !tables[condition.index].complete || !knowsAllRules(spec)) return;
  const [blank, newline, stray, pair] = [' ', '\n', '\r', '\r\n'].map((text) =>
    winnerOn(analysis, condition, text, false),
  );
  if (!blank || !newline || !stray || pair) return;
  if (!isCatchAll(expressions[stray.number - 1], spec.alphabet, ByteSet.range(1, 126).minus(ByteSet.single(10))))
    return;
  if (!skips(spec, blank) || !skips(spec, newline) || !objects(spec, stray)) return;
  const example = { text: '\r\n', midLine: false, condition };
  yield {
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
