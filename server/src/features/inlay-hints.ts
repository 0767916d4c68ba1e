import type { Analysis } from '../analysis/analysis';
import { recorded, runTest, showToken, visibleTokens } from '../analysis/tests';
import type { Settings } from '../checks/settings';
import { inCondition, ruleLabel } from '../spec/labels';
import { isLiteral } from '../spec/pattern';
import { type TestComment, testsOf } from '../spec/test-comments';
import { quoted } from '../text/phrases';
import type { Span } from '../text/span';
import { collect, type Task } from '../text/task';

export interface Hint {
  readonly at: number;
  readonly parts: readonly { readonly text: string; readonly tooltip?: string; readonly target?: Span }[];
}

const MOST_TOKENS = 40;

export function* inlayHints(analysis: Analysis, settings: Settings, { start, end }: Span): Task<Hint[]> {
  const { spec, outcomes } = analysis;
  const hints: Hint[] = [];
  for (const test of testsOf(spec))
    if (start <= test.span.end && test.span.end <= end) hints.push(...(yield* tokenHints(analysis, settings, test)));
  for (const rule of settings.exampleHints ? spec.rules : []) {
    // The end of the line keeps the columns of actions as their author aligned them.
    const at = spec.source.lineAt(rule.patternSpan.end).end;
    const win = start <= at && at <= end && rule.pattern && !isLiteral(rule.pattern) ? outcomes.winOf(rule) : undefined;
    if (!win) continue;
    const tooltip = `The shortest text that this rule wins${win.midLine ? ' within a line' : ''}${inCondition(spec, win.condition)}.`;
    hints.push({ at, parts: [{ text: `e.g. ${quoted(win.text, spec.source.codec, 30)}`, tooltip }] });
    yield;
  }
  return hints;
}

function* tokenHints(analysis: Analysis, { readSample }: Settings, test: TestComment): Task<Hint[]> {
  const { spec } = analysis;
  const { scan, status } = yield* runTest(analysis, test, readSample);
  if (!scan) return [];
  const tokens = yield* collect(visibleTokens(scan), MOST_TOKENS + 1);
  const parts: Hint['parts'][number][] = tokens.slice(0, MOST_TOKENS).map((token) => ({
    text: showToken(spec, recorded(spec, token)) + (token.uncertain ? '?' : ''),
    tooltip: token.rule
      ? `${ruleLabel(spec, token.rule)}${token.uncertain ? `. Uncertain: ${token.uncertain}.` : ''}`
      : 'No rule matches this.',
    target: token.rule?.patternSpan,
  }));
  if (tokens.length > MOST_TOKENS) parts.push({ text: '…' });
  else if (scan.stop.message) parts.push({ text: '■ stops', tooltip: scan.stop.message });
  else if (parts.length === 0) parts.push({ text: 'no tokens' });
  const mark = { text: status === 'passed' ? '✓ ' : status === 'failed' ? '✗ ' : '→ ' };
  return [
    { at: test.span.end, parts: [mark, ...parts.flatMap((part, i) => (i === 0 ? [part] : [{ text: ' ' }, part]))] },
  ];
}
