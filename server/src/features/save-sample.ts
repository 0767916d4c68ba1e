// The ways to keep a sample as tests that expect the tokens it has now.

import { recorded, visibleTokens } from '../analysis/tests';
import type { Scan } from '../scanner/scan';
import type { Scanner } from '../scanner/tables';
import type { Token } from '../scanner/tokens';
import type { Spec } from '../spec/spec';
import { writeTest, writeToken } from '../spec/write-tests';
import { collect, type Task } from '../text/task';
import { commentFor } from './tests';
import { scanSample } from './tokenize';

/** The width that comments aim at, and that past which one is long. */
const WIDTH = 110;
export const LONG_COMMENT = 160;
const MOST_PIECES = 60;
/** Each cut that is tried costs two scans. */
const MOST_TRIES = 400;
const MOST_FILE_TOKENS = 500;

export function* oneTest(scanner: Scanner, input: string, startCondition: string): Task<string> {
  const scan = yield* scanSample(scanner, input, { startCondition });
  return yield* commentFor(scanner.spec, input, startCondition, scan);
}

/** A test of a file. It expects names alone, since the file has the text, and nothing if they would fill a screen. */
export function* fileTest(
  scanner: Scanner,
  input: string,
  startCondition: string,
  path: string,
): Task<{ comment: string; expects: boolean }> {
  const { spec } = scanner;
  const { codec } = spec.source;
  const scan = yield* scanSample(scanner, input, { startCondition });
  const tokens = yield* collect(visibleTokens(scan), MOST_FILE_TOKENS + 1);
  const condition = startCondition === spec.conditions[0].name ? undefined : startCondition;
  const bare = writeTest(codec.encode(path), condition, undefined, codec).replace('"', 'file "');
  if (tokens.length > MOST_FILE_TOKENS) return { comment: bare, expects: false };
  const lines = [bare.replace(/\*\/$/, '=>')];
  for (const token of tokens) {
    const word = writeToken({ name: recorded(spec, token).name }, codec);
    if (lines[lines.length - 1].length + word.length >= WIDTH) lines.push('  ');
    lines[lines.length - 1] += ` ${word}`;
  }
  return { comment: `${lines.join('\n')} */`, expects: true };
}

/** A place between two tokens. `width` is about how much of a comment all before it would fill. */
interface Cut {
  readonly index: number;
  readonly offset: number;
  readonly width: number;
  readonly endsLine: boolean;
}

/**
 * Short tests that together have the sample's text and tokens, or nothing if it takes too many. A cut stands only if
 * fresh scans of the piece before it and of all the rest give the tokens that the whole had there. That rules out a cut
 * which would lose a stack, a variable, a line start or a lookahead.
 */
export function* shortTests(scanner: Scanner, input: string, startCondition: string): Task<string[] | undefined> {
  const { spec } = scanner;
  if (input.length > MOST_PIECES * WIDTH) return undefined;
  const whole = yield* scanSample(scanner, input, { startCondition });
  const all = yield* collect(whole.tokens);
  const tokens = all.filter(({ rule }) => !rule?.eof);
  const cuts = cutsOf(spec, input, tokens);
  const end = cuts[cuts.length - 1];
  const conditionAt = ({ index }: Cut): string => (index === 0 ? startCondition : tokens[index].condition.name);

  function* faithfulScan(from: Cut, to: Cut): Task<Scan | undefined> {
    const scan = yield* scanSample(scanner, input.slice(from.offset, to.offset), { startCondition: conditionAt(from) });
    const found = yield* collect(scan.tokens);
    // Each piece has an end of input. In the first condition, that may give the end marker that the whole sample has.
    const last = found.at(-1);
    const ending = to === end || (last?.rule?.eof && last.condition.index === 0) ? all.slice(tokens.length) : [];
    const wanted = [...tokens.slice(from.index, to.index), ...ending];
    const isSame = found.length === wanted.length && found.every((token, i) => sameToken(token, wanted[i]));
    const endsWell = scan.eofCycle.every((rule) => whole.eofCycle.includes(rule));
    return isSame && endsWell && scan.stop.reason === (to === end ? whole.stop.reason : 'end') ? scan : undefined;
  }

  const comments: string[] = [];
  let tries = 0;
  for (let from = cuts[0], rest = whole; comments.length < MOST_PIECES;) {
    let next: { cut: Cut; piece: Scan; rest: Scan } | undefined;
    for (const cut of end.width - from.width > WIDTH ? bestFirst(cuts.slice(0, -1), from) : []) {
      if (++tries > MOST_TRIES) break;
      const piece = yield* faithfulScan(from, cut);
      const after = piece && (yield* faithfulScan(cut, end));
      next = piece && after && { cut, piece, rest: after };
      if (next) break;
    }
    const text = input.slice(from.offset, next?.cut.offset);
    comments.push(yield* commentFor(spec, text, conditionAt(from), next?.piece ?? rest));
    if (!next) return comments;
    [from, rest] = [next.cut, next.rest];
  }
  return undefined;
}

function sameToken(a: Token, b: Token): boolean {
  const isSameMatch = a.rule === b.rule && a.text === b.text && a.length === b.length && a.condition === b.condition;
  return isSameMatch && a.name === b.name && a.kind === b.kind && !a.uncertain === !b.uncertain;
}

/** The start, the end, and each place that no token and no character of UTF-8 reaches across. */
function cutsOf(spec: Spec, input: string, tokens: readonly Token[]): Cut[] {
  const cuts: Cut[] = [{ index: 0, offset: 0, width: 0, endsLine: false }];
  let [reached, width] = [0, 0];
  tokens.forEach((token, index) => {
    const { offset, length, text, kind } = token;
    if (offset === reached && offset > cuts[cuts.length - 1].offset && /[^\x80-\xbf]/.test(input.charAt(offset)))
      cuts.push({ index, offset, width, endsLine: input[offset - 1] === '\n' });
    reached = Math.max(reached, offset + length);
    width += JSON.stringify(text).length - 2;
    if (kind !== 'skipped') width += writeToken(recorded(spec, token), spec.source.codec).length + 1;
  });
  return [...cuts, { index: tokens.length, offset: input.length, width, endsLine: true }];
}

/** As many whole lines as fit, then one line that nearly does, then part of a line, and then the nearest place. */
function bestFirst(cuts: readonly Cut[], from: Cut): Cut[] {
  const frame = '/* @test "" => */'.length;
  const later = cuts.filter(({ index }) => index > from.index);
  const within = (width: number): Cut[] => later.filter((cut) => cut.width - from.width + frame <= width);
  const isLineEnd = ({ endsLine }: Cut): boolean => endsLine;
  const fitting = within(WIDTH).reverse();
  return [...new Set([...fitting.filter(isLineEnd), ...within(LONG_COMMENT).filter(isLineEnd), ...fitting, ...later])];
}
