// The common case at full speed: tokens that end just where the DFA stops, and whose action is fixed. A processor cannot
// foresee where a token ends, and each wrong guess costs as much as several bytes. So a move that would stop the DFA
// here ends the token and begins the next, and the loop over the bytes takes no branch for it.

import { DEAD, type Dfa } from '../automata/dfa';
import { withRoom } from '../automata/int-lists';
import { startsLine } from '../spec/input';
import type { TokenList } from './tokens';

/** What a scan knows of one condition at the start of a line, or elsewhere. */
export interface Entry {
  readonly start: number;
  /** By label: the token's sort plus one if it needs no further thought, else `NOT_PLAIN`; 0 if not known yet. */
  readonly plain: number[];
  /** The lane's rows for this condition, by twice the state, plus one after a line end. Only kept for mid-line. */
  readonly rows: Map<number, number>;
}

type Entries = readonly [midLine: Entry, lineStart: Entry];

export const NOT_PLAIN = -1;

const NEWLINE = 10;
const UNKNOWN = 0;
const BLOCKED = -1;
const ENDS_TOKEN = 1;
const MOST_ROWS = 8_192;
/** A row has 256 moves, and then its state. */
const STATE = 256;
/** 1 if a token that ends in this row is taken to end a line. It matters only where there are `^` rules. */
const ANCHORS = 257;
/** Once known, the `plain` of a token that ends in this row: if it began in mid-line, and if at the start of one. */
const PLAIN = 258;
/** Without padding, the letters of all rows would compete for the same few places in the processor's cache. */
const ROW_SIZE = 272;
/** Cuts may have to be thrown away, so a stretch is never much longer than those that were kept before it. */
const SHORTEST_STRETCH = 64;
const LONGEST_STRETCH = 2_048;

/** The states that the input visits get a row of 256 moves each, so that a byte costs one lookup. */
export class FastLane {
  /** By row plus byte: the next row, plus `ENDS_TOKEN` if the byte begins a token; or `UNKNOWN`, or `BLOCKED`. */
  private moves: Int32Array = new Int32Array(16 * ROW_SIZE);
  /** There is no row 0. */
  private nextRow = ROW_SIZE;
  /** In pairs: where each token of the last stretch ends, and in which row. */
  private readonly cuts = new Int32Array(2 * LONGEST_STRETCH + 2);
  private cutsEnd = 0;
  private row = UNKNOWN;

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
    entries: Entries,
    tokens: TokenList,
    base: number,
  ): number {
    const { cuts, lineStarts } = this;
    this.row = this.rowOf(entries[0], entries[atLineStart ? 1 : 0].start, false);
    if (this.row === UNKNOWN) return position;
    for (let at = position, stretch = SHORTEST_STRETCH; at < pause;) {
      const end = Math.min(pause, at + stretch);
      at = this.cut(input, at, end);
      const kept = this.sort(input, position, atLineStart, entries);
      if (kept > 0) {
        tokens.addAll(cuts, kept, position, base);
        position = cuts[kept - 2];
        atLineStart = startsLine(input, lineStarts, position);
      }
      if (kept < this.cutsEnd) break;
      if (at === end) stretch = Math.min(2 * stretch, LONGEST_STRETCH);
      else if (!this.fill(this.row, input[at], entries)) break;
    }
    return position;
  }

  /** Follows the known moves, and returns how far they lead. */
  private cut(input: Uint8Array, at: number, end: number): number {
    const { moves, cuts } = this;
    let { row } = this;
    let cutsEnd = 0;
    for (; at < end; at++) {
      const move = moves[row + input[at]];
      if (move <= 0) break;
      cuts[cutsEnd] = at;
      cuts[cutsEnd + 1] = row;
      cutsEnd += (move & ENDS_TOKEN) << 1;
      row = move & ~ENDS_TOKEN;
    }
    this.row = row;
    this.cutsEnd = cutsEnd;
    return at;
  }

  /** Puts each token's sort in the place of its row, and returns how much of `cuts` holds good. */
  private sort(input: Uint8Array, position: number, atLineStart: boolean, entries: Entries): number {
    const { moves, cuts, cutsEnd, lineStarts } = this;
    const hasAnchors = entries[0].start !== entries[1].start;
    let entry = atLineStart ? 1 : 0;
    if (cutsEnd > 0 && cuts[0] === position) return 0;
    for (let i = 0; i < cutsEnd; i += 2) {
      const row = cuts[i + 1];
      let plain = moves[row + PLAIN + entry];
      if (plain === 0) plain = moves[row + PLAIN + entry] = this.plainOf(row, entries[entry]);
      if (plain <= 0) return i;
      cuts[i + 1] = plain - 1;
      entry = lineStarts === undefined ? +(input[cuts[i] - 1] === NEWLINE) : lineStarts[cuts[i]];
      if (hasAnchors && entry !== moves[row + ANCHORS]) return i;
    }
    return cutsEnd;
  }

  private plainOf(row: number, { plain }: Entry): number {
    return plain.at(this.dfa.accepting[this.moves[row + STATE]]) ?? 0;
  }

  /** False if the lane cannot make this move, or not yet. */
  private fill(row: number, byte: number, entries: Entries): boolean {
    if (this.moves[row + byte] === BLOCKED) return false;
    const [midLine, lineStart] = entries;
    let state = this.dfa.step(this.moves[row + STATE], byte);
    const endsToken = state === DEAD;
    if (endsToken) {
      const plain = this.plainOf(row, midLine) || this.plainOf(row, lineStart);
      if (plain === 0) return false;
      if (plain !== NOT_PLAIN) state = this.dfa.step(entries[this.moves[row + ANCHORS]].start, byte);
    }
    const anchors = byte === NEWLINE && midLine.start !== lineStart.start;
    const next = state === DEAD ? UNKNOWN : this.rowOf(midLine, state, anchors);
    this.moves[row + byte] = next === UNKNOWN ? BLOCKED : next + (endsToken ? ENDS_TOKEN : 0);
    return next !== UNKNOWN;
  }

  /** `UNKNOWN` if there is no room for another row. */
  private rowOf({ rows }: Entry, state: number, anchors: boolean): number {
    const key = 2 * state + (anchors ? 1 : 0);
    let row = rows.get(key) ?? UNKNOWN;
    if (row !== UNKNOWN || this.nextRow === MOST_ROWS * ROW_SIZE) return row;
    rows.set(key, (row = this.nextRow));
    this.moves = withRoom(this.moves, (this.nextRow += ROW_SIZE));
    this.moves[row + STATE] = state;
    this.moves[row + ANCHORS] = anchors ? 1 : 0;
    return row;
  }
}
