import { type Codec, isAscii, UTF8 } from './codec';
import { Rope } from './rope';
import type { Span } from './span';

/** As in LSP: from 0, and in UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** A form of the saved file that flex refuses and that its decoded text no longer shows. */
export type SavedForm = 'utf8-bom' | 'utf16';

/** A file as flex reads it, with the means to turn byte offsets into an editor's lines and columns. */
export class Source {
  readonly rope: Rope;
  /** The last position that lay between two characters. Going on from there keeps a pass over a long line linear. */
  private known = { line: 0, offset: 0, character: 0 };

  constructor(
    bytes: string | Rope,
    readonly codec: Codec = UTF8,
    readonly savedForm?: SavedForm,
  ) {
    this.rope = typeof bytes === 'string' ? Rope.of(bytes) : bytes;
  }

  /** All of it in one string, which after an edit takes a copy. What runs on every keystroke uses `slice` and `rope`. */
  get bytes(): string {
    return this.rope.whole;
  }

  get length(): number {
    return this.rope.length;
  }

  static fromText(text: string, codec: Codec = UTF8, savedForm?: SavedForm): Source {
    return new Source(codec.encode(text), codec, savedForm);
  }

  withBytes(bytes: string): Source {
    return new Source(bytes, this.codec, this.savedForm);
  }

  slice({ start, end }: Span): string {
    return this.rope.slice(start, end);
  }

  /** Whether a word stands anywhere in a span, be it in a comment or as a part of another. */
  holds(word: string, { start, end }: Span = { start: 0, end: this.length }): boolean {
    return this.rope.find(word).some((at) => at >= start && at + word.length <= end);
  }

  /** The span as people see it. */
  show(span: Span): string {
    return this.codec.decode(this.slice(span));
  }

  lineOf(offset: number): number {
    return this.rope.lineOf(offset);
  }

  /** A line without its line end. */
  line(index: number): Span {
    return this.rope.line(index);
  }

  lineAt(offset: number): Span {
    return this.line(this.lineOf(offset));
  }

  /** The whole lines that a span lies on, with the last one's line end. */
  wholeLines({ start, end }: Span): Span {
    const last = this.lineOf(Math.max(start, end - 1));
    return { start: this.lineAt(start).start, end: this.line(last + 1).start };
  }

  indentationAt(offset: number): string {
    return /^[ \t]*/.exec(this.slice(this.lineAt(offset)))?.[0] ?? '';
  }

  /** The line end in use near an offset; files may mix them. */
  lineEndAt(offset: number): string {
    const next = this.bytes.indexOf('\n', offset);
    return this.bytes[(next < 0 ? this.bytes.lastIndexOf('\n') : next) - 1] === '\r' ? '\r\n' : '\n';
  }

  positionAt(offset: number): Position {
    const line = this.lineOf(offset);
    const { start, end } = this.line(line);
    const to = Math.max(start, Math.min(offset, end));
    const { known } = this;
    if (known.line === line && to > start && to < known.offset && isAscii(this.rope.slice(to - 1, known.offset)))
      return { line, character: known.character - (known.offset - to) };
    const from = known.line === line && known.offset <= to ? known : { offset: start, character: 0 };
    const shown = this.show({ start: from.offset, end: to });
    const character = from.character + shown.length;
    if (!shown.endsWith('\ufffd')) {
      this.known = { line, offset: to, character };
      return { line, character };
    }
    // An offset inside a character counts as its end, which may be a second code unit away.
    const whole = this.show({ start: from.offset, end: Math.min(end, to + 3) }).codePointAt(shown.length - 1) ?? 0;
    return { line, character: character + (whole > 0xffff ? 1 : 0) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetAt({ line, character }: Position): number {
    const { start, end } = this.line(Math.max(0, line));
    if (isAscii(this.slice({ start, end }))) return Math.min(start + Math.max(0, character), end);
    // The longest run of bytes that shows as no more than `character` code units.
    let [low, high] = [start, end];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.show({ start, end: middle }).length <= character) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }
}
