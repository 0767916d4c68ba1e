// Automata over UTF-8 would need hundreds of states for each use of a class such as \p{L}. So the input is translated
// instead: beyond ASCII, code points that no pattern tells apart share one symbol.

import { ByteSet } from '../automata/byte-set';
import { leaf, type Regex, type Term } from '../automata/regex';
import { CodePoints } from '../text/code-points';
import { isAscii, toByteArray, toByteString, UTF8 } from '../text/codec';
import { partition } from '../text/partition';
import { indexAt } from '../text/span';
import { codePointAt, utf8Length } from '../text/utf8';
import type { Alphabet } from './alphabet';
import type { Input } from './input';
import { charactersText, mostReadableCharacter } from './print-characters';

const ASCII = 128;
/** Stands for what is beyond the alphabet. No pattern reads it. */
const FOREIGN = '\xff';
const ROOM = 127;
/** Well-formed text has none on its own. */
const SURROGATES = CodePoints.range(0xd800, 0xdfff);
export const LINE_ENDS = new CodePoints([0x0a, 0x0e, 0x85, 0x86, 0x2028, 0x202a]);
export const BEYOND_ASCII = CodePoints.ALL.minus(CodePoints.range(0, ASCII - 1)).minus(SURROGATES);

/** How a set of characters is read: its first symbols, and its whole expression if they are not all there is to it. */
export interface Reading {
  readonly set: ByteSet;
  readonly terms?: Regex;
}

/**
 * With more classes than there are symbols, each gets a code of `width` symbols: one of the first `leads`, and then
 * others. So a code's symbols tell where it begins, as in UTF-8.
 */
function layoutFor(classes: number): { width: number; leads: number } {
  if (classes <= ROOM) return { width: 1, leads: ROOM };
  for (let width = 2; ; width++) {
    for (let leads = 1; leads < ROOM; leads++)
      if (leads * (ROOM - leads) ** (width - 1) >= classes) return { width, leads };
  }
}

/** An alphabet of classes of code points, for input in UTF-8. */
export class Characters implements Alphabet {
  readonly key: string;
  readonly unit = 'character';
  readonly symbols: ByteSet;
  readonly dot: ByteSet;
  /** The ASCII characters, then the classes. */
  readonly codes: readonly string[];
  /** Those beyond ASCII, the most readable first. */
  readonly classes: readonly CodePoints[];
  /** The symbols in the code of a class. */
  readonly width: number;
  readonly all: CodePoints;
  private readonly samples: readonly number[];
  /** From each start to the next, code points have the code at the same index. */
  private readonly starts: number[] = [];
  private readonly stretches: string[] = [];
  private readonly spellings = new Map<string, string>();
  private readonly readings = new WeakMap<CodePoints, Reading>();
  private readonly firstTrail: number;

  /** Patterns may use `sets`, their unions, and any ASCII characters. */
  constructor(
    sets: readonly CodePoints[],
    readonly lastCodePoint: number,
  ) {
    this.all = CodePoints.range(0, lastCodePoint).minus(SURROGATES);
    const whole = BEYOND_ASCII.intersection(this.all);
    const within = sets.map((set) => set.intersection(whole));
    const classes = partition(whole, within)
      .map((set) => ({ set, ...mostReadableCharacter(set) }))
      .sort((a, b) => a.rank - b.rank || a.code - b.code);
    this.classes = classes.map(({ set }) => set);
    this.key = this.classes.map(({ key }) => key).join(' ');
    this.samples = classes.map(({ code }) => code);

    const { width, leads } = layoutFor(classes.length);
    this.width = width;
    this.firstTrail = ASCII + leads;
    const codes = classes.map((_, index) => this.codeOf(index));
    this.codes = [...Array.from({ length: ASCII }, (_, code) => String.fromCharCode(code)), ...codes];
    this.symbols = ByteSet.of(this.codes.map((code) => code.charCodeAt(0)));
    this.dot = this.reading(this.all.minus(LINE_ENDS)).set;

    const ranges = classes.flatMap(({ set }, index) =>
      set.bounds.filter((_, i) => i % 2 === 0).map((start) => ({ start, index })),
    );
    for (const { start, index } of ranges.sort((a, b) => a.start - b.start)) {
      this.starts.push(start);
      this.stretches.push(codes[index]);
    }
  }

  /** Whether each class lies within the set or outside it. */
  respects(set: CodePoints): boolean {
    const read = CodePoints.unionOf(this.classes.filter((_, index) => set.has(this.samples[index])));
    return read.key === set.intersection(BEYOND_ASCII).intersection(this.all).key;
  }

  /** An alphabet for the patterns of both. */
  joinedWith(other: Characters): Characters {
    return new Characters([...this.classes, ...other.classes], Math.max(this.lastCodePoint, other.lastCodePoint));
  }

  /** The alphabet must respect the set. */
  reading(set: CodePoints): Reading {
    const { bounds } = set;
    if (bounds.length === 2 && bounds[1] === bounds[0] + 1 && bounds[0] < ASCII)
      return { set: ByteSet.single(bounds[0]) };
    let reading = this.readings.get(set);
    if (reading) return reading;
    const codes = this.codes.filter((_, index) => set.has(index < ASCII ? index : this.samples[index - ASCII]));
    reading = { set: ByteSet.of(codes.map((code) => code.charCodeAt(0))) };
    if (codes.some((code) => code.length > 1)) reading = { ...reading, terms: expressionOf(codes) };
    this.readings.set(set, reading);
    return reading;
  }

  /** Those whose code holds one of the symbols. */
  charactersOf(set: ByteSet): CodePoints {
    const ascii = set.members().flatMap((symbol) => (symbol < ASCII ? [CodePoints.range(symbol)] : []));
    const holdsOne = (code: string): boolean => [...code].some((symbol) => set.has(symbol.charCodeAt(0)));
    return CodePoints.unionOf([...ascii, ...this.classes.filter((_, index) => holdsOne(this.codes[ASCII + index]))]);
  }

  encode(bytes: Uint8Array): Input {
    const isPlain = bytes.every((byte) => byte < ASCII);
    const most = isPlain ? bytes.length : this.width * bytes.length;
    const [symbols, lineStarts] = [new Uint8Array(most), new Uint8Array(most + 1)];
    const offsets = isPlain ? undefined : new Int32Array(most + 1);
    let foreign: number | undefined;
    let count = 0;
    for (let at = 0; at < bytes.length;) {
      const byte = bytes[at];
      if (byte < ASCII) {
        if (offsets) offsets[count] = at;
        at++;
        symbols[count++] = byte;
        if (byte >= 10 && byte <= 13 && (byte !== 13 || bytes[at] !== 10)) lineStarts[count] = 1;
        continue;
      }
      const length = utf8Length(bytes, at);
      const point = codePointAt(bytes, at, length);
      const code =
        point > this.lastCodePoint ? FOREIGN.repeat(this.width) : this.stretches[indexAt(this.starts, point)];
      if (point > this.lastCodePoint) foreign ??= count;
      for (let i = 0; i < code.length; i++) {
        if (offsets) offsets[count] = at;
        symbols[count++] = code.charCodeAt(i);
      }
      if (LINE_ENDS.has(point)) lineStarts[count] = 1;
      at += length;
    }
    if (offsets) offsets[count] = bytes.length;
    return {
      bytes,
      symbols: symbols.subarray(0, count),
      offsets: offsets?.subarray(0, count + 1),
      lineStarts,
      foreign,
    };
  }

  symbolsOf(bytes: string): string {
    if (isAscii(bytes)) return bytes;
    return toByteString(this.encode(toByteArray(bytes)).symbols);
  }

  /** A code that is cut short is spelled as the first class that begins so. */
  spell(symbols: string): string {
    return symbols.replace(new RegExp(`[\\x80-\\xff]{1,${this.width}}`, 'g'), (code) => {
      let spelling = this.spellings.get(code);
      if (spelling !== undefined) return spelling;
      const sample = this.samples[this.codes.findIndex((each) => each.startsWith(code)) - ASCII] ?? 0xfffd;
      this.spellings.set(code, (spelling = UTF8.encode(String.fromCodePoint(sample))));
      return spelling;
    });
  }

  skip(symbols: Uint8Array, at: number, count: number): number {
    if (this.width === 1) return at + count;
    for (; count > 0; count--) at += symbols[at] >= ASCII ? this.width : 1;
    for (; count < 0; count++) at -= symbols[at - 1] >= ASCII ? this.width : 1;
    return at;
  }

  classText(set: ByteSet): string {
    return charactersText(this.charactersOf(set), this.all);
  }

  describe(set: ByteSet): string {
    return set.size === 0 ? 'none' : set.contains(this.symbols) ? 'any character' : this.classText(set);
  }

  describeCodes(codes: readonly string[]): string {
    if (codes.length === this.codes.length) return 'any character';
    const sets = codes.map((code) =>
      isAscii(code) ? CodePoints.range(code.charCodeAt(0)) : this.classes[this.codes.indexOf(code) - ASCII],
    );
    return charactersText(CodePoints.unionOf(sets), this.all);
  }

  private codeOf(index: number): string {
    const trails = ASCII + ROOM - this.firstTrail;
    let code = '';
    for (; code.length < this.width - 1; index = Math.floor(index / trails))
      code = String.fromCharCode(this.firstTrail + (index % trails)) + code;
    return String.fromCharCode(ASCII + index) + code;
  }
}

/** Matches exactly these codes. Those that differ only in their last symbol share a branch. */
function expressionOf(codes: readonly string[]): Regex {
  const endings = new Map<string, number[]>();
  for (const code of codes) {
    const [stem, last] = [code.slice(0, -1), code.charCodeAt(code.length - 1)];
    if (!endings.get(stem)?.push(last)) endings.set(stem, [last]);
  }
  const terms = [...endings].flatMap(([stem, lasts]): Term[] => {
    const leaves = [...[...stem].map((symbol) => ByteSet.single(symbol.charCodeAt(0))), ByteSet.of(lasts)].map(leaf);
    return stem === '' ? leaves : [...leaves, { op: 'sequence', count: leaves.length }];
  });
  return endings.size === 1 ? terms : [...terms, { op: 'choice', count: endings.size }];
}
