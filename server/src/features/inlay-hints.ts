import type { Analysis } from '../analysis/analysis';
import { recorded, runTest, showToken, visibleTokens } from '../analysis/tests';
import type { Settings } from '../checks/settings';
import type { Scan } from '../scanner/scan';
import { inCondition, ruleLabel } from '../spec/labels';
import { isLiteral } from '../spec/pattern';
import { actionSpan } from '../spec/spec';
import { type TestComment, testsOf } from '../spec/test-comments';
import { isSubsequence } from '../text/nearest-name';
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
    const action = actionSpan(rule);
    const isInAction = action.start < at && spec.source.lineOf(action.end - 1) > spec.source.lineOf(at);
    if (at < start || at > end || isInAction || !rule.pattern || isLiteral(rule.pattern)) continue;
    const win = outcomes.winOf(rule);
    if (!win || isEvident(spec.source.codec.decode(win.text), spec.source.show(rule.patternSpan))) continue;
    const tooltip = `The shortest text that this rule wins${win.midLine ? ' within a line' : ''}${inCondition(spec, win.condition)}.`;
    hints.push({ at, parts: [{ text: `e.g. ${quoted(win.text, spec.source.codec, 30)}`, tooltip }] });
    yield;
  }
  return hints;
}

const ESCAPED: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't' };

/** One character tells nothing, and neither do characters that can be read off the pattern from left to right. */
function isEvident(example: string, written: string): boolean {
  const characters = [...example.toLowerCase()].map((each) => ESCAPED[each] ?? each);
  return characters.length < 2 || isSubsequence(characters, written.toLowerCase());
}

function* tokenHints(analysis: Analysis, { readSample }: Settings, test: TestComment): Task<Hint[]> {
  const { spec } = analysis;
  const { scan, status } = yield* runTest(analysis, test, readSample);
  if (!scan) return [];
  if (status === 'passed') return [{ at: test.span.end, parts: [tick(scan)] }];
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
  const mark = { text: status === 'failed' ? '✗ ' : '→ ' };
  return [
    { at: test.span.end, parts: [mark, ...parts.flatMap((part, i) => (i === 0 ? [part] : [{ text: ' ' }, part]))] },
  ];
}

function tick({ firstGuess }: Scan): Hint['parts'][number] {
  return firstGuess === undefined
    ? { text: '✓', tooltip: 'The scanner gives these tokens.' }
    : { text: '✓?', tooltip: 'The test passes, but on a guess about an action. Test input shows where.' };
}
