import { ByteSet } from '../automata/byte-set';
import type { Input } from './input';
import { classText, describeSet } from './print';

/**
 * What the automata read. They know only 256 symbols, and ASCII characters are their own in every alphabet. Whatever
 * the automata give back, such as a witness, is in symbols too, and the analysis spells it before it hands it on.
 */
export interface Alphabet {
  /** Equal for alphabets whose symbols mean the same. */
  readonly key: string;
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
  describeCodes(codes: readonly string[]): string;
}

function byteAlphabet(symbols: ByteSet): Alphabet {
  return {
    key: `${symbols.size} bytes`,
    unit: 'byte',
    symbols,
    dot: symbols.minus(ByteSet.single(10)),
    codes: symbols.members().map((byte) => String.fromCharCode(byte)),
    encode: (bytes) => ({ bytes, symbols: bytes }),
    symbolsOf: (bytes) => bytes,
    spell: (text) => text,
    skip: (_, at, count) => at + count,
    classText: (set) => classText(set),
    describe: (set) => describeSet(set, symbols),
    describeCodes: (codes) => describeSet(ByteSet.of(codes.map((code) => code.charCodeAt(0)))),
  };
}

export const BYTES = byteAlphabet(ByteSet.ALL);
export const SEVEN_BIT_BYTES = byteAlphabet(ByteSet.range(0, 127));

export function charactersIn(alphabet: Alphabet, symbols: Uint8Array, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at = alphabet.skip(symbols, at, 1)) count++;
  return count;
}
