import type { Analysis } from '../analysis/analysis';
import { inputOf, recorded, runTest, type TestResult, visibleTokens } from '../analysis/tests';
import { hasErrors } from '../spec/soundness';
import type { Spec } from '../spec/spec';
import { testsOf } from '../spec/test-comments';
import { writeToken } from '../spec/write-tests';
import { replacement } from '../text/span';
import type { Finding, Fix } from './finding';
import type { Settings } from './settings';

/** A longer expectation would be no use to read. */
export const MOST_RECORDED = 2_000;

export function* invalidTests({ spec }: Analysis, { readSample }: Settings): Iterable<Finding> {
  for (const test of testsOf(spec)) {
    const input = inputOf(spec, test, readSample);
    if (typeof input !== 'string' && input.complaint) yield { code: 'invalid-test', ...input.complaint };
  }
}

/** While the spec has errors some rules are missing, so a failure would tell nothing. */
export function* failedTests(analysis: Analysis, { readSample }: Settings): Generator<Finding | void, void, void> {
  const { spec } = analysis;
  for (const test of hasErrors(spec) ? [] : testsOf(spec)) {
    const result = test.expected && (yield* runTest(analysis, test, readSample));
    if (result?.status === 'failed' && result.complaint)
      yield { code: 'test-failed', ...result.complaint, fixes: () => [recordTokens(spec, result)] };
  }
}

export function recordTokens(spec: Spec, { test, scan }: TestResult): Fix | undefined {
  const tokens: string[] = [];
  for (const token of scan ? visibleTokens(scan) : [])
    if (tokens.push(writeToken(recorded(spec, token), spec.source.codec)) > MOST_RECORDED) return undefined;
  const edits = [replacement({ start: test.input.end, end: test.span.end }, ` ${['=>', ...tokens].join(' ')} */`)];
  return scan && { title: 'Record the current tokens as expected', edits };
}
