import { type Input, offsetOf, startsLine } from '../spec/input';
import { toByteString } from '../text/codec';

const NEWLINE = 10;
/** The room for pushed-back bytes before the start of the input: the size of flex's own buffer. */
const HEADROOM = 16_384;

/** The run-time state of a scanner, with the operations that actions have on it. */
export class Machine {
  /** The input's symbols, behind `base` spare bytes once something has been pushed back. */
  buffer: Uint8Array;
  base = 0;
  /** `yytext` is `buffer[start..textEnd]`, and the next match begins at `position`. */
  start = 0;
  textEnd = 0;
  position = 0;
  atLineStart = true;
  /** Whether the next match is appended to `yytext`. */
  more = false;
  readonly stack: number[] = [];
  /** The buffer differs from the input before this index. */
  changedTo = 0;
  /** Counts changes to the buffer. */
  writes = 0;
  private matchedAtLineStart = true;

  constructor(
    readonly sample: Input,
    public condition: number,
  ) {
    this.buffer = sample.symbols;
  }

  /** As a byte string. */
  get text(): string {
    const { bytes, offsets } = this.sample;
    const { start, textEnd } = this;
    return toByteString(
      offsets ? bytes.subarray(offsets[start], offsets[textEnd]) : this.buffer.subarray(start, textEnd),
    );
  }

  /** As actions count it: in bytes, or in UTF-16 units if the symbols stand for characters. */
  get length(): number {
    if (!this.sample.offsets) return this.textEnd - this.start;
    let length = 0;
    for (let at = this.start; at < this.textEnd; at++) length += this.unitsAt(at);
    return length;
  }

  /** Makes the match up to `end` the current text, as flex does before it runs an action. */
  take(end: number): void {
    this.position = this.textEnd = end;
    this.matchedAtLineStart = this.atLineStart;
    if (end > this.start) this.atLineStart = startsLine(this.buffer, this.sample.lineStarts, end);
  }

  /**
   * Keeps this much of the text, or less where that would split a character. Flex leaves `atLineStart` as the whole
   * match set it; a scanner of characters looks at what is kept.
   */
  less(length: number): void {
    const { offsets, lineStarts } = this.sample;
    let end = offsets ? this.start : Math.max(this.start, Math.min(this.start + length, this.textEnd));
    for (let at = end, kept = 0; offsets && at < this.textEnd; at++) {
      if ((kept += this.unitsAt(at)) > length) break;
      if (this.unitsAt(at) > 0) end = at + 1;
    }
    this.position = this.textEnd = end;
    if (lineStarts) this.atLineStart = end > this.start ? lineStarts[end] === 1 : this.matchedAtLineStart;
  }

  /** `input()`: the next byte, or 0 at the end. */
  input(): number {
    if (this.position === this.buffer.length) return 0;
    this.atLineStart = this.buffer[this.position] === NEWLINE;
    return this.buffer[this.position++];
  }

  /** `unput`. False if there is no room left. */
  unput(byte: number): boolean {
    if (this.position > 0 && this.buffer[this.position - 1] === byte) {
      this.position--;
      return true;
    }
    if (this.base === 0) this.makeHeadroom();
    if (this.position === 0) return false;
    this.changedTo = Math.max(this.changedTo, this.position);
    this.buffer[--this.position] = byte;
    this.writes++;
    return true;
  }

  /** A character's units count at its last symbol. */
  private unitsAt(index: number): number {
    const bytes = offsetOf(this.sample, index + 1) - offsetOf(this.sample, index);
    return bytes === 4 ? 2 : Math.min(bytes, 1);
  }

  private makeHeadroom(): void {
    const input = this.buffer;
    this.buffer = new Uint8Array(HEADROOM + input.length);
    this.buffer.set(input, HEADROOM);
    this.base = HEADROOM;
    this.changedTo = HEADROOM;
    this.start += HEADROOM;
    this.textEnd += HEADROOM;
    this.position += HEADROOM;
  }
}
