import { Does } from '../actions/runtime';
import { UNFOLLOWED } from '../analysis/moves';
import type { Remark } from '../scanner/follower';
import type { Scan } from '../scanner/scan';
import type { Token } from '../scanner/tokens';
import { mayDo, returnsTokens } from '../spec/code/actions';
import { ruleLabel } from '../spec/labels';
import { placeOf } from '../spec/places';
import { hasErrors } from '../spec/soundness';
import type { Spec } from '../spec/spec';
import type { Codec } from '../text/codec';
import { counted, printable } from '../text/phrases';
import { indexAt } from '../text/span';
import type { Task } from '../text/task';
import type { SampleResult, SampleToken } from './views';

/** Sample text in an editor, with the bytes that a scanner would read from its file. */
export interface Sample {
  readonly text: string;
  readonly bytes: string;
  readonly codec: Codec;
  /** The byte offset of each code unit of the text, and of its end. */
  readonly starts: Int32Array;
}

/** How a sample's file differs from the text that an editor shows. */
export interface SampleEncoding {
  readonly codec: Codec;
  /** The bytes that precede the text. */
  readonly mark: string;
  /** Each line's end, if the editor has changed them. */
  readonly lineEnds?: readonly string[];
}

export const LINE_END = /\r\n?|\n/g;

export function sampleOf(text: string, { codec, mark, lineEnds }: SampleEncoding): Sample {
  let restored = 0;
  const bytes = mark + codec.encode(lineEnds ? text.replace(LINE_END, () => lineEnds[restored++]) : text);
  const starts = new Int32Array(text.length + 1);
  const widths = new Map<string, number>();
  const asciiWidth = codec.encode('a').length;
  let offset = mark.length;
  for (let unit = 0, line = 0; unit < text.length; unit++) {
    if (text[unit] === '\n' || text[unit] === '\r') {
      const shown = text.startsWith('\r\n', unit) ? '\r\n' : text[unit];
      const saved = lineEnds?.[line++] ?? shown;
      // A U+FFFD can stand for several bytes, so the count is set right at each line end.
      starts[unit] = offset = asciiWidth === 1 ? Math.max(offset, bytes.indexOf(saved, offset)) : offset;
      offset += asciiWidth * saved.length;
      if (shown.length === 2) starts[++unit] = offset - asciiWidth;
      continue;
    }
    starts[unit] = offset;
    const code = text.codePointAt(unit) ?? 0;
    if (code < 128) {
      offset += asciiWidth;
      continue;
    }
    const char = String.fromCodePoint(code);
    if (!widths.has(char)) widths.set(char, codec.encode(char).length);
    offset += widths.get(char) ?? 0;
    if (char.length === 2) starts[++unit] = offset;
  }
  starts[text.length] = bytes.length;
  return { text, bytes, codec, starts };
}

/** The code units of every character that a token has a byte of. */
export function unitsOf(
  { starts, text }: Sample,
  { offset, length }: Pick<Token, 'offset' | 'length'>,
): { from: number; to: number } {
  const from = Math.max(0, indexAt(starts, offset));
  if (length === 0 || offset + length <= starts[0]) return { from, to: from };
  const last = indexAt(starts, offset + length - 1);
  return { from, to: Math.min(text.length, last + ((text.codePointAt(last) ?? 0) > 0xffff ? 2 : 1)) };
}

const MOST_SHOWN = 10_000;
/** Blanks alone make about one skipped match for each token. */
const FEW = 3;

const shown = (remark: Remark): Remark => ({ ...remark, message: printable(remark.message) });

export function* viewOfSample(
  spec: Spec,
  sample: Sample,
  scan: Scan,
  window: { from: number; to: number },
): Task<SampleResult> {
  const tokens: SampleToken[] = [];
  const counts = { token: 0, skipped: 0, unmatched: 0 };
  const guesses = { ...counts };
  let end = 0;
  for (let index = 0; index < scan.tokens.count; index++) {
    const token = scan.tokens.get(index);
    const { name, kind, rule, uncertain } = token;
    const { from, to } = unitsOf(sample, token);
    counts[kind]++;
    if (uncertain) guesses[kind]++;
    end = to;
    if (to >= window.from && from <= window.to && tokens.length < MOST_SHOWN) {
      tokens.push({
        from,
        to,
        name,
        kind,
        uncertain: uncertain !== undefined,
        rule: rule && placeOf(spec, rule.patternSpan),
      });
    }
    if (index % 512 === 511) yield;
  }
  const doubt = (kind: Token['kind']): string => (guesses[kind] > 0 ? ` (${guesses[kind]} uncertain)` : '');
  const parts = [
    counted(counts.token, 'token') + doubt('token'),
    guesses.skipped > 0 && `${counts.skipped} skipped${doubt('skipped')}`,
    counts.unmatched > 0 && `${counted(counts.unmatched, spec.alphabet.unit)} unmatched${doubt('unmatched')}`,
    hasErrors(spec) && 'the spec has errors',
  ];
  const message = whyItStopped(spec, scan);
  const { guess, firstGuess = Infinity } = scan;
  return {
    tokens,
    hasFewTokens: !returnsTokens(spec) || counts.skipped > FEW * (counts.token - guesses.token + 1),
    summary: parts.filter(Boolean).join(', '),
    stop: message ? { at: end, message } : undefined,
    guess:
      guess && firstGuess < scan.tokens.count
        ? { ...shown(guess), at: unitsOf(sample, scan.tokens.get(firstGuess)).from }
        : undefined,
    assumptions: scan.assumptions.map(shown),
    conditions: [...new Set(spec.conditions.map(({ name }) => name))],
    startCondition: scan.start.name,
  };
}

/** A last token that is returned again and again is the parser's business. An action that returns none hangs the scanner. */
export function whyItStopped(spec: Spec, { stop, eofCycle }: Scan): string | undefined {
  if (stop.message) return stop.message;
  const hangs =
    eofCycle.length > 0 && !eofCycle.some((rule) => mayDo(spec, rule, Does.return | Does.unseen | UNFOLLOWED));
  return hangs ? `The scanner never ends: it runs ${ruleLabel(spec, eofCycle[0])} again and again.` : undefined;
}
