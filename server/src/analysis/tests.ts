import { ActionFollower } from '../scanner/actions/follow';
import { type Scan, scan } from '../scanner/scan';
import type { Scanner } from '../scanner/tables';
import type { Token } from '../scanner/tokens';
import { isLiteral } from '../spec/pattern';
import { conditionNamed, type Spec } from '../spec/spec';
import type { Expected, TestComment } from '../spec/test-comments';
import { writeToken, type WrittenToken } from '../spec/write-tests';
import { toByteArray } from '../text/codec';
import { excerpt } from '../text/phrases';
import { Refusal } from '../text/refusal';
import type { Span } from '../text/span';
import type { Task } from '../text/task';

/** Gives the bytes of a file that a test names, or throws a `Refusal`. */
export type ReadSample = (path: string) => string;

export interface TestResult {
  readonly test: TestComment;
  /** `shown` is a test that expects nothing, and `invalid` one that cannot run. */
  readonly status: 'passed' | 'shown' | 'failed' | 'invalid';
  readonly scan?: Scan;
  readonly complaint?: { readonly span: Span; readonly message: string };
}

/** The test's input, or why there is none. */
export function inputOf(spec: Spec, test: TestComment, readSample: ReadSample): string | TestResult {
  const invalid = (span: Span, message: string): TestResult => ({
    test,
    status: 'invalid',
    complaint: { span, message },
  });
  const { fault, condition, input } = test;
  if (fault) return invalid(fault, fault.message);
  if (condition && !conditionNamed(spec, condition.name))
    return invalid(condition, `There is no start condition ${excerpt(condition.name)}.`);
  try {
    return input.kind === 'text' ? input.bytes : readSample(spec.source.codec.decode(input.bytes));
  } catch (error) {
    if (error instanceof Refusal) return invalid(input, `Cannot read the sample ${excerpt(error.message, 200)}.`);
    throw error;
  }
}

export function* runTest(scanner: Scanner, test: TestComment, readSample: ReadSample): Task<TestResult> {
  const { spec } = scanner;
  const input = inputOf(spec, test, readSample);
  if (typeof input !== 'string') return input;
  const condition = conditionNamed(spec, test.condition?.name ?? '') ?? spec.conditions[0];
  const result = yield* scan(scanner, toByteArray(input), condition, new ActionFollower(spec));
  const complaint = test.expected && firstDifference(spec, test, test.expected, result);
  return { test, status: complaint ? 'failed' : test.expected ? 'passed' : 'shown', scan: result, complaint };
}

/** The tokens that an expectation lists: all but skipped text. */
export function* visibleTokens({ tokens }: Scan): Generator<Token & { readonly index: number }, void> {
  for (let index = 0; index < tokens.count; index++)
    if (tokens.kindOf(index) !== 'skipped') yield { ...tokens.get(index), index };
}

/** A token as an expectation records it: with its text, unless the name already tells it. */
export function recorded({ source }: Spec, { name, text, rule }: Token): WrittenToken {
  const told =
    rule !== undefined &&
    (rule.eof ||
      name[0] === "'" ||
      (rule.pattern !== undefined && isLiteral(rule.pattern) && text.length <= rule.pattern.nodes.length));
  return { name: source.codec.encode(name), text: told ? undefined : text };
}

export function showToken({ source: { codec } }: Spec, token: WrittenToken): string {
  return excerpt(codec.decode(writeToken(token, codec)), 80);
}

function firstDifference(
  spec: Spec,
  test: TestComment,
  expected: readonly Expected[],
  result: Scan,
): TestResult['complaint'] {
  const actual = visibleTokens(result);
  const caveat = (token?: Token & { index: number }): string =>
    token?.uncertain || (token?.index ?? Infinity) >= (result.firstGuess ?? Infinity)
      ? ' This rests on a guess about an action, so the real scanner may differ.'
      : '';
  const shown = (token: Token): string => showToken(spec, { ...recorded(spec, token), text: token.text });
  for (const wanted of expected) {
    const token = actual.next().value;
    if (!token)
      return {
        span: wanted,
        message:
          `Expected ${showToken(spec, wanted)}, but there are no more tokens. ${result.stop.message ?? ''}`.trim() +
          caveat(),
      };
    if (recorded(spec, token).name !== wanted.name || (wanted.text ?? token.text) !== token.text) {
      return {
        span: wanted,
        message: `Expected ${showToken(spec, wanted)}, but the scanner gives ${shown(token)}.${caveat(token)}`,
      };
    }
  }
  const extra = actual.next().value;
  return extra
    ? {
        span: expected.at(-1) ?? test.input,
        message: `Expected no more tokens, but the scanner goes on with ${shown(extra)}.${caveat(extra)}`,
      }
    : undefined;
}
