import { DEAD, type Dfa } from '../automata/dfa';
import { withRoom } from '../automata/int-lists';
import { startsLine } from '../spec/input';
import type { TokenList } from './tokens';

/** What a scan knows of one condition at the start of a line, or elsewhere. */
export interface Entry {
  readonly start: number;
  /** By label: the token's sort plus one if it needs no further thought, else `NOT_PLAIN`; 0 if not known yet. */
  readonly plain: number[];
}

export const NOT_PLAIN = -1;

const UNKNOWN = 0;
const BLOCKED = -1;
const MOST_ROWS = 4_096;

/**
 * The common case at full speed: tokens that end just where the DFA stops, and whose action is fixed. The states that
 * the input visits get a row of 256 moves each, so that a byte costs one lookup.
 */
export class FastLane {
  /** By row plus byte: the next row, `UNKNOWN`, or `BLOCKED`. A row's number is its index times 256; there is no row 0. */
  private moves: Int32Array = new Int32Array(256 * 16);
  private readonly states = [DEAD];
  private readonly labels = [0];
  private readonly rows = new Map<number, number>();

  constructor(
    private readonly dfa: Dfa,
    private readonly lineStarts: Uint8Array | undefined,
  ) {}

  /** Adds tokens from `position` on, up to `pause` at most, and returns where the last of them ends. */
  run(
    input: Uint8Array,
    position: number,
    pause: number,
    atLineStart: boolean,
    [midLine, lineStart]: readonly Entry[],
    tokens: TokenList,
    base: number,
  ): number {
    const { labels, lineStarts } = this;
    const [midRow, lineRow] = [this.rowOf(midLine.start), this.rowOf(lineStart.start)];
    if (midRow === UNKNOWN || lineRow === UNKNOWN) return position;
    let { moves } = this;
    let { plain } = atLineStart ? lineStart : midLine;
    let row = atLineStart ? lineRow : midRow;
    for (let at = position; at < pause;) {
      const next = moves[row + input[at]];
      if (next > 0) {
        row = next;
        at++;
      } else if (next === BLOCKED) {
        const label = labels[row >> 8];
        if (at === position || label >= plain.length || plain[label] <= 0) break;
        tokens.add(plain[label] - 1, position - base, at - position, undefined);
        position = at;
        const endsLine = startsLine(input, lineStarts, at);
        plain = endsLine ? lineStart.plain : midLine.plain;
        row = endsLine ? lineRow : midRow;
      } else {
        if (!this.fill(row, input[at])) break;
        ({ moves } = this);
      }
    }
    return position;
  }

  /** False if there is no room for the state that the move leads to. */
  private fill(row: number, byte: number): boolean {
    const state = this.dfa.step(this.states[row >> 8], byte);
    const next = state === DEAD ? BLOCKED : this.rowOf(state);
    this.moves[row + byte] = next;
    return next !== UNKNOWN;
  }

  private rowOf(state: number): number {
    let row = this.rows.get(state) ?? UNKNOWN;
    if (row !== UNKNOWN || this.states.length === MOST_ROWS) return row;
    this.rows.set(state, (row = 256 * this.states.length));
    this.states.push(state);
    this.labels.push(this.dfa.accepting[state]);
    this.moves = withRoom(this.moves, row + 256);
    return row;
  }
}
