import { symbolOfByte } from '../actions/values';
import type { Input } from '../spec/input';
import type { Condition, Rule } from '../spec/spec';
import { toByteString } from '../text/codec';

/** What became of a match. Tokens that fare alike share one verdict. */
export interface Verdict {
  /** Absent for the default rule. */
  readonly rule?: Rule;
  readonly name: string;
  /** For `return yytext[0]`: each token is named by its own first byte. */
  readonly namedByFirstByte?: boolean;
  readonly kind: 'token' | 'skipped' | 'unmatched';
  /** Why what the action does here is a guess. */
  readonly uncertain?: string;
  /** Rules that matched first and passed with REJECT. */
  readonly rejected?: readonly Rule[];
}

export const UNMATCHED: Verdict = { name: '<unmatched>', kind: 'unmatched' };

export interface Token extends Verdict {
  readonly offset: number;
  readonly length: number;
  /** The bytes, which differ from the input's where an action pushed others back. */
  readonly text: string;
  readonly condition: Condition;
  readonly atLineStart: boolean;
  /** Where this rule's own match began: after `offset` if earlier matches were joined by `yymore`. */
  readonly matchOffset: number;
}

/** What a token is and where it was scanned: everything but its place. */
interface Sort {
  readonly verdict: Verdict;
  /** Twice the condition's index, plus one at the start of a line. */
  readonly entry: number;
}

/** What the few tokens that are not simply a piece of the input need besides. */
export interface Oddity {
  readonly text: string;
  readonly matchOffset: number;
}

const LENGTH_BITS = 6;
const LONGEST = (1 << LENGTH_BITS) - 1;
const MOST_SORTS = 1 << (16 - LENGTH_BITS);
const IRREGULAR = 0;
const CHECKPOINT = 64;

/**
 * Tokens in two bytes each, since a large sample has millions and filling fresh memory would cost more than scanning.
 * A cell holds the sort and the length of a short token that begins where the last one ended. Others are kept aside.
 */
export class TokenList {
  readonly input: Uint8Array;
  count = 0;
  private readonly offsets?: Int32Array;
  private cells: Uint16Array;
  private end = 0;
  /** Where the token before each `CHECKPOINT`th one ended. */
  private readonly checkpoints: number[] = [];
  private readonly irregular = new Map<number, { sort: number; offset: number; length: number; oddity?: Oddity }>();
  private readonly sorts: Sort[] = [];
  private readonly sortIds = new Map<Verdict, number[]>();
  /** The token last looked up, since most reading is in order. */
  private cursor = { index: 0, offset: 0 };

  constructor(
    readonly sample: Input,
    private readonly conditions: readonly Condition[],
  ) {
    this.input = sample.bytes;
    this.offsets = sample.offsets;
    this.cells = new Uint16Array((this.input.length >> 1) + CHECKPOINT);
  }

  sortOf(verdict: Verdict, entry: number): number {
    let ids = this.sortIds.get(verdict);
    if (!ids) this.sortIds.set(verdict, (ids = []));
    return (ids[entry] ??= this.sorts.push({ verdict, entry }) - 1);
  }

  /** It takes its place in symbols, and has it in bytes from then on. */
  add(sort: number, offset: number, length: number, oddity?: Oddity): void {
    const { offsets } = this;
    if (offsets !== undefined) {
      length = offsets[offset + length] - offsets[offset];
      offset = offsets[offset];
    }
    const index = this.count++;
    if (index % CHECKPOINT === 0) this.checkpoint(index);
    if (offset === this.end && length > 0 && length <= LONGEST && sort < MOST_SORTS && oddity === undefined)
      this.cells[index] = (sort << LENGTH_BITS) | length;
    else this.irregular.set(index, { sort, offset, length, oddity });
    this.end = offset + length;
  }

  /** Adds tokens that follow each other from `from` on. The first `size` of `cuts` are pairs of an end and a sort. */
  addAll(cuts: Int32Array, size: number, from: number, base: number): void {
    for (let i = 0; i < size;) {
      this.add(cuts[i + 1], from - base, cuts[i] - from);
      from = cuts[i];
      i += 2;
      if (this.offsets !== undefined) continue;
      // Up to the next checkpoint, a regular token needs nothing but its cell.
      const { cells } = this;
      let { count } = this;
      const room = CHECKPOINT - 1 - ((count - 1) % CHECKPOINT);
      for (const end = Math.min(size, i + 2 * room); i < end; i += 2) {
        const length = cuts[i] - from;
        const sort = cuts[i + 1];
        if (length > LONGEST || sort >= MOST_SORTS) break;
        cells[count++] = (sort << LENGTH_BITS) | length;
        from += length;
      }
      this.count = count;
      this.end = from - base;
    }
  }

  get(index: number): Token {
    const { sort, offset, length, oddity } = this.unpack(index);
    const { verdict, entry } = this.sorts[sort];
    const { rule, kind, uncertain, rejected } = verdict;
    const text = oddity?.text ?? toByteString(this.input.subarray(offset, offset + length));
    const name = verdict.namedByFirstByte ? symbolOfByte(text.charCodeAt(0)) : verdict.name;
    const matchOffset = oddity?.matchOffset ?? offset;
    return {
      rule,
      name,
      kind,
      uncertain,
      rejected,
      offset,
      length,
      text,
      matchOffset,
      condition: this.conditions[entry >> 1],
      atLineStart: (entry & 1) === 1,
    };
  }

  kindOf(index: number): Verdict['kind'] {
    return this.sorts[this.irregular.get(index)?.sort ?? this.cells[index] >> LENGTH_BITS].verdict.kind;
  }

  /** The last token that holds the byte at this offset. Pushed-back text can put several there. */
  indexAt(offset: number): number | undefined {
    const block = this.checkpoints.findLastIndex((end) => end <= offset);
    for (
      let index = Math.min(this.count, (block + 2) * CHECKPOINT) - 1;
      index >= Math.max(0, block * CHECKPOINT);
      index--
    ) {
      const token = this.unpack(index);
      if (token.offset <= offset && offset < token.offset + token.length) return index;
    }
    return undefined;
  }

  *[Symbol.iterator](): Iterator<Token> {
    for (let index = 0; index < this.count; index++) yield this.get(index);
  }

  private checkpoint(index: number): void {
    this.checkpoints.push(this.end);
    if (index + CHECKPOINT <= this.cells.length) return;
    const { cells } = this;
    (this.cells = new Uint16Array(2 * (index + CHECKPOINT))).set(cells);
  }

  private unpack(index: number): { sort: number; offset: number; length: number; oddity?: Oddity } {
    const first = index - (index % CHECKPOINT);
    if (this.cursor.index > index || this.cursor.index < first)
      this.cursor = { index: first, offset: this.checkpoints[first / CHECKPOINT] };
    for (const { cursor } = this; ; cursor.index++) {
      const cell = this.cells[cursor.index];
      const token = (cell === IRREGULAR && this.irregular.get(cursor.index)) || {
        sort: cell >> LENGTH_BITS,
        offset: cursor.offset,
        length: cell & LONGEST,
      };
      if (cursor.index === index) return token;
      cursor.offset = token.offset + token.length;
    }
  }
}
