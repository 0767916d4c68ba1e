import { ActionFollower } from '../scanner/actions/follow';
import { ignoringActions, type Remark, type Stop } from '../scanner/follower';
import { type Scan, scan } from '../scanner/scan';
import type { Scanner } from '../scanner/tables';
import type { Token } from '../scanner/tokens';
import type { Trace } from '../scanner/trace';
import { conditionNamed } from '../spec/spec';
import { type Codec, toByteArray } from '../text/codec';
import { LIMITS } from '../text/limits';
import { excerpt, listed } from '../text/phrases';
import { Refusal } from '../text/refusal';
import type { Source } from '../text/source';
import type { Task } from '../text/task';

export interface ScanOptions {
  readonly startCondition?: string;
  readonly actions?: boolean;
}

/** A token as the command line and `lexlens/tokenize` give it. */
export interface ReportedToken {
  /** `null` for the default rule, 0 for an `<<EOF>>` rule. */
  readonly rule: number | null;
  readonly name: string;
  readonly offset: number;
  readonly length: number;
  readonly condition: string;
  readonly kind: Token['kind'];
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly uncertain?: string;
}

export interface ScanSummary {
  readonly stop: Stop;
  /** From this token on, the result rests on a guess. */
  readonly firstGuess?: number;
  readonly assumptions: readonly Remark[];
}

export function summaryOf({ stop, firstGuess, assumptions }: Scan): ScanSummary {
  return { stop, firstGuess, assumptions };
}

export function requireSampleSize(length: number): void {
  if (length > LIMITS.sampleBytes)
    throw new Refusal(`The input is larger than the limit of ${LIMITS.sampleBytes >> 20} MB.`);
}

export function* scanSample(
  scanner: Scanner,
  bytes: string | Uint8Array,
  { startCondition, actions = true }: ScanOptions,
  trace?: Trace,
): Task<Scan> {
  const { spec } = scanner;
  const condition = startCondition === undefined ? undefined : conditionNamed(spec, startCondition);
  if (startCondition !== undefined && !condition) {
    throw new Refusal(
      `The spec has no start condition ${excerpt(startCondition)}. It has ${listed(
        spec.conditions.map(({ name }) => name),
        12,
      )}.`,
    );
  }
  requireSampleSize(bytes.length);
  return yield* scan(
    scanner,
    typeof bytes === 'string' ? toByteArray(bytes) : bytes,
    condition,
    actions ? new ActionFollower(spec, trace !== undefined) : ignoringActions(spec.source),
    undefined,
    trace,
  );
}

export function* reportedTokens({ tokens }: Scan, sample: Source): Generator<ReportedToken, void> {
  const place = cursorOver(sample);
  for (const { rule, name, offset, length, condition, kind, text, uncertain } of tokens) {
    const number = rule ? rule.number : null;
    yield {
      rule: number,
      name,
      offset,
      length,
      condition: condition.name,
      kind,
      text: sample.codec.decode(text),
      ...place(offset),
      uncertain,
    };
  }
}

/** Lines and columns from 1. It moves from one offset to the next, so a long line is not decoded once for each token. */
function cursorOver(sample: Source): (offset: number) => { line: number; column: number } {
  let known = { line: 0, offset: 0, column: 0 };
  return (offset) => {
    const line = sample.lineOf(offset);
    if (line !== known.line) known = { line, offset: sample.line(line).start, column: 0 };
    const boundary = characterStart(sample, offset, known.offset);
    const step = sample.show({ start: Math.min(boundary, known.offset), end: Math.max(boundary, known.offset) }).length;
    known = { line, offset: boundary, column: known.column + (boundary < known.offset ? -step : step) };
    return { line: line + 1, column: known.column + 1 };
  };
}

/** A token can begin inside a character. It then counts as being in that character's column. */
function characterStart({ bytes, codec }: { bytes: string; codec: Codec }, offset: number, known: number): number {
  for (let start = offset; start > Math.max(known - 1, offset - 4); start--) {
    if (start === known || bytes.charCodeAt(start - 1) < 128) return start;
    const [before, across] = [bytes.slice(known, start), bytes.slice(known, start + 3)].map((part) =>
      codec.decode(part),
    );
    if (across.startsWith(before)) return start;
  }
  return offset;
}
