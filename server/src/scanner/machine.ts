import { toByteString } from '../text/codec';

const NEWLINE = 10;
/** The room for pushed-back bytes before the start of the input: the size of flex's own buffer. */
const HEADROOM = 16_384;

/** The run-time state of a flex scanner, with the operations that actions have on it. */
export class Machine {
  /** The input, behind `base` spare bytes once something has been pushed back. */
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

  constructor(
    input: Uint8Array,
    public condition: number,
  ) {
    this.buffer = input;
  }

  get text(): string {
    return toByteString(this.buffer.subarray(this.start, this.textEnd));
  }

  /** Makes the match up to `end` the current text, as flex does before it runs an action. */
  take(end: number): void {
    this.position = this.textEnd = end;
    if (end > this.start) this.atLineStart = this.buffer[end - 1] === NEWLINE;
  }

  /** `yyless`. Like flex, it leaves `atLineStart` as the whole match set it. */
  less(length: number): void {
    this.position = this.textEnd = Math.max(this.start, Math.min(this.start + length, this.textEnd));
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
