import { ByteSet } from '../automata/byte-set';
import { classText, describeSet } from './print';

/** A sample as the automata read it. */
export interface Input {
  readonly bytes: Uint8Array;
  readonly symbols: Uint8Array;
  /** By symbol, and one more for the end: the offset in `bytes`. Absent if each byte is one symbol. */
  readonly offsets?: Int32Array;
  /** Likewise, 1 where a line starts. Absent if lines start just after each `\n`. */
  readonly lineStarts?: Uint8Array;
  /** The index of the first symbol of a character that the scanner has no table for. */
  readonly foreign?: number;
}

/**
 * What the automata read. They know only 256 symbols, and ASCII characters are their own in every alphabet. Whatever
 * the automata give back, such as a witness, is in symbols too, and the analysis spells it before it hands it on.
 */
export interface Alphabet {
  /** What the generator's patterns match, for messages. */
  readonly unit: 'byte' | 'character';
  /** The symbols with which a character of the input can begin. */
  readonly symbols: ByteSet;
  /** Those of the characters that `.` matches. */
  readonly dot: ByteSet;
  /** The symbols of each character that the patterns can tell from the others. */
  readonly codes: readonly string[];
  encode(bytes: Uint8Array): Input;
  /** From a byte string to symbols. */
  symbolsOf(bytes: string): string;
  /** From symbols to a byte string that has them, as readable as can be. */
  spell(symbols: string): string;
  /** The index `count` characters further on, or back if that is negative. It may lie outside the symbols. */
  skip(symbols: Uint8Array, at: number, count: number): number;
  /** A class that matches these symbols, for a reader: a long one may be cut short. */
  classText(set: ByteSet): string;
  /** The same, but with words for the two extremes. */
  describe(set: ByteSet): string;
}

function byteAlphabet(symbols: ByteSet): Alphabet {
  return {
    unit: 'byte',
    symbols,
    dot: symbols.minus(ByteSet.single(10)),
    codes: symbols.members().map((byte) => String.fromCharCode(byte)),
    encode: (bytes) => ({ bytes, symbols: bytes }),
    symbolsOf: (bytes) => bytes,
    spell: (text) => text,
    skip: (_, at, count) => at + count,
    classText: (set) => classText(set, symbols),
    describe: (set) => describeSet(set, symbols),
  };
}

export const BYTES = byteAlphabet(ByteSet.ALL);
export const SEVEN_BIT_BYTES = byteAlphabet(ByteSet.range(0, 127));
