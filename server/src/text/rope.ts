// A text in chunks of whole lines. An edit shares all other chunks with the version before it, and with them their line
// starts, encodings and search results. So a keystroke neither copies nor reads the whole of a large file.

import type { Codec } from './codec';
import { indexAt, type Span } from './span';

const CHUNK_LENGTH = 8_000;
const MOST_WORDS = 2_000;
const NOWHERE: readonly number[] = [];

/** Every chunk but the last of a text ends with `\n`. */
class Chunk {
  private breaks: number[] | undefined = undefined;
  private encoding: { readonly codec: Codec; readonly chunk: Chunk } | undefined = undefined;
  private readonly hits = new Map<string, readonly number[]>();

  constructor(readonly text: string) {}

  /** The offset after each line end. Editors also end a line at a lone carriage return. */
  get lineEnds(): readonly number[] {
    if (this.breaks) return this.breaks;
    const breaks: number[] = (this.breaks = []);
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(this.text);) breaks.push(lineEnd.lastIndex);
    return breaks;
  }

  encoded(codec: Codec): Chunk {
    if (this.encoding?.codec !== codec) {
      const bytes = codec.encode(this.text);
      this.encoding = { codec, chunk: bytes === this.text ? this : new Chunk(bytes) };
    }
    return this.encoding.chunk;
  }

  find(word: string): readonly number[] {
    const known = this.hits.get(word);
    if (known) return known;
    const found: number[] = [];
    for (let at = this.text.indexOf(word); at >= 0; at = this.text.indexOf(word, at + 1)) found.push(at);
    if (this.hits.size === MOST_WORDS) this.hits.clear();
    this.hits.set(word, found.length > 0 ? found : NOWHERE);
    return found;
  }
}

/** A rest shorter than a chunk stays with the one before it, so that typing does not splinter the text. */
function chunksOf(text: string): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end =
      text.length - start < 2 * CHUNK_LENGTH
        ? text.length
        : text.indexOf('\n', start + CHUNK_LENGTH) + 1 || text.length;
    chunks.push(new Chunk(text.slice(start, end)));
  }
  return chunks;
}

export class Rope {
  readonly length: number;
  /** By chunk: its offset, and the number of its first line. */
  private readonly starts: number[] = [];
  private lines: number[] | undefined = undefined;

  private constructor(
    private readonly chunks: readonly Chunk[],
    private joined?: string,
  ) {
    let length = 0;
    for (let i = 0; i < chunks.length; length += chunks[i++].text.length) this.starts.push(length);
    this.length = length;
  }

  static of(text: string): Rope {
    return new Rope(text === '' ? [new Chunk('')] : chunksOf(text), text);
  }

  /** After an edit this copies the whole text. */
  get whole(): string {
    return (this.joined ??= this.chunks.map(({ text }) => text).join(''));
  }

  slice(start: number, end: number): string {
    const isShort = start >= 0 && end >= 0 && Math.min(end, this.length) - start < 8 * CHUNK_LENGTH;
    if (this.joined !== undefined || !isShort) return this.whole.slice(start, end);
    const { chunks, starts } = this;
    let text = '';
    for (let i = indexAt(starts, start); i < chunks.length && starts[i] < end; i++)
      text += chunks[i].text.slice(Math.max(0, start - starts[i]), end - starts[i]);
    return text;
  }

  edited({ start, end }: Span, text: string): Rope {
    const { chunks, starts } = this;
    const [first, last] = [indexAt(starts, start), indexAt(starts, end)];
    const middle =
      chunks[first].text.slice(0, start - starts[first]) + text + chunks[last].text.slice(end - starts[last]);
    const all = [...chunks.slice(0, first), ...chunksOf(middle), ...chunks.slice(last + 1)];
    return all.length > 0 ? new Rope(all) : Rope.of('');
  }

  encoded(codec: Codec): Rope {
    const chunks = this.chunks.map((chunk) => chunk.encoded(codec));
    return chunks.every((chunk, i) => chunk === this.chunks[i]) ? this : new Rope(chunks);
  }

  /** Every offset of a word, which must hold no line end. */
  find(word: string): number[] {
    const found: number[] = [];
    for (let i = 0; i < this.chunks.length; i++) {
      const hits = this.chunks[i].find(word);
      for (let k = 0; k < hits.length; k++) found.push(this.starts[i] + hits[k]);
    }
    return found;
  }

  lineOf(offset: number): number {
    const index = Math.max(0, indexAt(this.starts, offset));
    return this.firstLines[index] + indexAt(this.chunks[index].lineEnds, offset - this.starts[index]) + 1;
  }

  /** A line without its line end. Past the last line, that is the end of the text. */
  line(line: number): Span {
    const index = indexAt(this.firstLines, line);
    const { text, lineEnds } = this.chunks[Math.max(0, index)];
    const within = line - this.firstLines[index];
    if (index < 0 || within > lineEnds.length) return { start: this.length, end: this.length };
    const start = within === 0 ? 0 : lineEnds[within - 1];
    let end = within < lineEnds.length ? lineEnds[within] : text.length;
    if (end > start && text[end - 1] === '\n') end--;
    if (end > start && text[end - 1] === '\r') end--;
    return { start: this.starts[index] + start, end: this.starts[index] + end };
  }

  /** How much it has in common with another text at the start, and then of the rest at the end. */
  commonEnds(other: Rope): [head: number, tail: number] {
    const [a, b] = [this.chunks, other.chunks];
    const fewest = Math.min(a.length, b.length);
    let [first, last, head, tail] = [0, 1, 0, 0];
    for (; first < fewest && a[first] === b[first]; first++) head += a[first].text.length;
    for (; first + last <= fewest && a[a.length - last] === b[b.length - last]; last++)
      tail += a[a.length - last].text.length;
    const [x, y] = [this.slice(head, this.length - tail), other.slice(head, other.length - tail)];
    const shortest = Math.min(x.length, y.length);
    const same = commonLength(shortest, (from, to) => x.slice(from, to) === y.slice(from, to));
    const sameTail = commonLength(
      shortest - same,
      (from, to) => x.slice(x.length - to, x.length - from) === y.slice(y.length - to, y.length - from),
    );
    return [head + same, tail + sameTail];
  }

  private get firstLines(): readonly number[] {
    if (this.lines) return this.lines;
    const lines = (this.lines = [0]);
    for (let i = 1; i < this.chunks.length; i++) lines.push(lines[i - 1] + this.chunks[i - 1].lineEnds.length);
    return lines;
  }
}

/** The longest length up to `limit` over which two texts agree. Comparing slices is much faster than a loop over bytes. */
function commonLength(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 1 << 16; step > 0; step >>= 2) {
    while (length + step <= limit && agree(length, length + step)) length += step;
  }
  return length;
}
