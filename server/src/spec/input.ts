import { indexAt } from '../text/span';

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

export const offsetOf = ({ offsets }: Input, index: number): number => offsets?.[index] ?? index;

/** The first symbol of the character that begins at an offset. */
export const symbolIndex = ({ offsets }: Input, offset: number): number =>
  offsets ? indexAt(offsets, offset - 1) + 1 : offset;

/** Whether a line starts after the first `index` symbols, of which there must be some. */
export const startsLine = (symbols: Uint8Array, lineStarts: Uint8Array | undefined, index: number): boolean =>
  lineStarts ? lineStarts[index] === 1 : symbols[index - 1] === 10;
