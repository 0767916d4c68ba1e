import { withRoom } from '../automata/int-lists';
import type { Condition, Rule } from '../spec/spec';
import { toByteString } from '../text/codec';

/** What became of a match. Tokens that fare alike share one verdict. */
export interface Verdict {
  /** Absent for the default rule. */
  readonly rule?: Rule;
  readonly name: string;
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

/** What the few tokens that are not simply a piece of the input need besides. */
export interface Oddity {
  readonly text: string;
  readonly matchOffset: number;
}

/** Tokens in flat storage, since a large sample has millions. */
export class TokenList {
  count = 0;
  /** Four numbers for each token. */
  private cells: Int32Array;
  private readonly verdicts: Verdict[] = [];
  private readonly ids = new Map<Verdict, number>();
  private readonly oddities = new Map<number, Oddity>();

  constructor(
    readonly input: Uint8Array,
    private readonly conditions: readonly Condition[],
  ) {
    this.cells = new Int32Array(64 + 2 * input.length);
  }

  idOf(verdict: Verdict): number {
    let id = this.ids.get(verdict);
    if (id === undefined) this.ids.set(verdict, (id = this.verdicts.push(verdict) - 1));
    return id;
  }

  /** `entry` is twice the condition's index, plus one at the start of a line. */
  add(verdict: number, offset: number, length: number, entry: number): void {
    const at = 4 * this.count++;
    if (at + 4 > this.cells.length) this.cells = withRoom(this.cells, at + 4);
    const { cells } = this;
    cells[at] = verdict;
    cells[at + 1] = offset;
    cells[at + 2] = length;
    cells[at + 3] = entry;
  }

  annotateLast(oddity: Oddity): void {
    this.oddities.set(this.count - 1, oddity);
  }

  get(index: number): Token {
    const [verdict, offset, length, entry] = [0, 1, 2, 3].map((cell) => this.cells[4 * index + cell]);
    const { rule, name, kind, uncertain, rejected } = this.verdicts[verdict];
    const oddity = this.oddities.get(index);
    const text = oddity?.text ?? toByteString(this.input.subarray(offset, offset + length));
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

  /** The last token that holds the byte at this offset. Pushed-back text can put several there. */
  indexAt(offset: number): number | undefined {
    for (let at = 4 * (this.count - 1); at >= 0; at -= 4) {
      if (this.cells[at + 1] <= offset && offset < this.cells[at + 1] + this.cells[at + 2]) return at / 4;
    }
    return undefined;
  }

  *[Symbol.iterator](): Iterator<Token> {
    for (let index = 0; index < this.count; index++) yield this.get(index);
  }
}
