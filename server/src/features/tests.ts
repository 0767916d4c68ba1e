// Running a spec's `@test` comments as a suite, and adding to it.

import type { Analysis } from '../analysis/analysis';
import { type ReadSample, recorded, runTest, showToken, type TestResult, visibleTokens } from '../analysis/tests';
import type { Fix } from '../checks/finding';
import { MOST_RECORDED, recordTokens } from '../checks/test-comments';
import type { Scan } from '../scanner/scan';
import type { Scanner } from '../scanner/tables';
import { type Rule, ruleAt, type Spec } from '../spec/spec';
import { type TestComment, testsOf } from '../spec/test-comments';
import { writeTest } from '../spec/write-tests';
import { counted, excerpt } from '../text/phrases';
import { type Edit, insertion, touches } from '../text/span';
import { collect, type Task } from '../text/task';
import { scanSample } from './tokenize';

export interface Suite {
  readonly results: readonly TestResult[];
  /** For each rule that ran, in how many tests. */
  readonly coverage: ReadonlyMap<Rule, number>;
}

export function* runSuite(scanner: Scanner, readSample: ReadSample, tests = testsOf(scanner.spec)): Task<Suite> {
  const results: TestResult[] = [];
  const coverage = new Map<Rule, number>();
  for (const test of tests) {
    const result = yield* runTest(scanner, test, readSample);
    results.push(result);
    for (const rule of result.scan?.ran ?? []) coverage.set(rule, (coverage.get(rule) ?? 0) + 1);
  }
  return { results, coverage };
}

export function labelOf({ source }: Spec, { condition, input, span, fault }: TestComment): string {
  if (fault) return excerpt(source.show(span), 70);
  return `${condition ? `<${condition.name}> ` : ''}${input.kind === 'file' ? 'file ' : ''}${excerpt(source.show(input), 60)}`;
}

/** The expected and the actual tokens, one to a line. An actual token shows its text where the expected one does. */
export function* diffOf(
  spec: Spec,
  { test: { expected = [] }, scan }: TestResult,
): Task<{ expected: string; actual: string }> {
  const tokens = scan ? yield* collect(visibleTokens(scan), expected.length + 50) : [];
  const actual = tokens.map((token, i) => ({
    name: recorded(spec, token).name,
    text: expected[i] && expected[i].text === undefined ? undefined : token.text,
  }));
  const [left, right] = [expected, actual].map((list) => list.map((token) => showToken(spec, token)).join('\n'));
  return { expected: left, actual: right };
}

/** New tests go after the last one, or else at the top of the rules. */
export function insertTests(spec: Spec, comments: readonly string[]): Edit {
  const { source, rulesSection } = spec;
  const last = testsOf(spec).at(-1);
  const at = last ? source.wholeLines(last.span).end : rulesSection.start;
  const indent = (last && source.indentationAt(last.span.start)) || '  ';
  return insertion(
    at,
    (source.bytes[at - 1] === '\n' ? '' : '\n') +
      comments.flatMap((comment) => comment.split('\n').map((line) => `${indent}${line}\n`)).join(''),
  );
}

export function* commentFor(spec: Spec, input: string, condition: string, scan: Scan): Task<string> {
  const tokens = yield* collect(visibleTokens(scan), MOST_RECORDED + 1);
  return writeTest(
    input,
    condition === spec.conditions[0].name ? undefined : condition,
    tokens.length > MOST_RECORDED ? undefined : tokens.map((token) => recorded(spec, token)),
    spec.source.codec,
  );
}

export function emptyTest(spec: Spec): Edit {
  return insertTests(spec, ['/* @test "" */']);
}

/** The actions on tests that apply at an offset. */
export function* testActions(analysis: Analysis, readSample: ReadSample, offset: number): Task<Fix[]> {
  const { spec } = analysis;
  const test = testsOf(spec).find(({ span }) => touches(span, offset));
  const rule = testsOf(spec).length > 0 ? ruleAt(spec, offset) : undefined;
  const onRule = rule !== undefined && touches(rule.patternSpan, offset);
  if (!test && !onRule && !(spec.marker && touches(spec.marker, offset))) return [];
  const { results, coverage } = yield* runSuite(analysis, readSample);
  const shown = results.find((result) => result.test === test && result.status === 'shown');
  const comments = onRule && coverage.has(rule) ? [] : yield* coveringTests(analysis, new Set(coverage.keys()));
  const covering = comments.length > 0 && {
    title: `Write ${counted(comments.length, 'test')} for the rules not yet covered`,
    edits: [insertTests(spec, comments)],
  };
  return [shown && recordTokens(spec, shown), covering].filter((fix) => fix !== undefined && fix !== false);
}

/** A rule that wins only within a line needs something in front of its text. */
export const LEAD_INS = [' ', ';', '@', 'x', '0'];

function* coveringTests(analysis: Analysis, covered: Set<Rule>): Task<string[]> {
  const { spec, outcomes } = analysis;
  const comments: string[] = [];
  for (const rule of spec.allRules) {
    if (covered.has(rule)) continue;
    const win = rule.eof ? undefined : outcomes.winOf(rule);
    const condition = rule.eof ? rule.conditions.find(({ eofRule }) => eofRule === rule) : win?.condition;
    const text = win?.before ?? win?.text ?? '';
    for (const input of win?.midLine ? LEAD_INS.map((lead) => lead + text) : [text]) {
      const scan = condition && (yield* scanSample(analysis, input, { startCondition: condition.name }));
      if (!condition || !scan?.ran.has(rule)) continue;
      comments.push(yield* commentFor(spec, input, condition.name, scan));
      for (const ran of scan.ran) covered.add(ran);
      break;
    }
  }
  return comments;
}
