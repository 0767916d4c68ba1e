// The subset construction, on demand. A state is the set of positions that may come next. Its moves depend on nothing
// else, not even on which expression has priority, so one table serves every start condition and outlives edits.

import { IntLists, sortPrefix, withRoom } from './int-lists';
import { Nfa } from './nfa';
import { END, type Positions } from './positions';

/** The state with no positions. */
export const DEAD = 0;

/** What a state says about the text that led to it. */
export interface Label {
  /** Every expression that matches the text. */
  readonly accepts: readonly Positions[];
  readonly marks: readonly { readonly expression: Positions; readonly tag: number }[];
}

/** A state with fewer positions is expanded sooner than its core is found. */
const LARGE_STATE = 48;

const NO_MARKS: Label['marks'] = [];

/** The tables are public for hot loops, which must fetch them anew after anything that may add a state. */
export class Dfa {
  readonly states = new IntLists();
  /** By state: where its moves begin in `moves`, one for each class of its alphabet; 0 until it is expanded. */
  movesAt: Int32Array = new Int32Array(64);
  alphabet: Int32Array = new Int32Array(64);
  /** By state: the steps that expanding it took. Budgets charge this whether or not the state was cached. */
  cost: Int32Array = new Int32Array(64);
  /** By state: an index into `labels`; 0 when it holds no end and no mark. */
  labelOf: Int32Array = new Int32Array(64);
  /** By state: the same index if the state accepts, else 0. */
  accepting: Int32Array = new Int32Array(64);
  moves: Int32Array = new Int32Array(256);
  readonly labels: Label[] = [{ accepts: [], marks: [] }];
  /** How many states were expanded here, as opposed to found in the cache. */
  expansions = 0;

  private readonly starts = new WeakMap<readonly Positions[], number>();
  private moveCount = 1;
  private readonly labelSets = new IntLists();
  private scratch: Int32Array = new Int32Array(64);
  private silent: Int32Array = new Int32Array(64);
  private readers: Int32Array = new Int32Array(64);
  private rowOffsets: Int32Array = new Int32Array(64);
  private seen: Int32Array = new Int32Array(64);
  private stamp = 0;

  constructor(readonly nfa = new Nfa()) {}

  get size(): number {
    return this.states.count;
  }

  /** Roughly the 32-bit words in use. */
  get words(): number {
    return (
      this.states.cells + this.moveCount + 10 * this.size + 80 * this.nfa.alphabets.samples.length + 4 * this.nfa.size
    );
  }

  label(state: number): Label {
    return this.labels[this.labelOf[state]];
  }

  /** The state in which all these distinct expressions begin. */
  start(expressions: readonly Positions[]): number {
    let state = this.starts.get(expressions);
    if (state === undefined) this.starts.set(expressions, (state = this.startOf(expressions)));
    return state;
  }

  private startOf(expressions: readonly Positions[]): number {
    let length = 0;
    for (let i = 0; i < expressions.length; i++) {
      const { first, nullable, count } = expressions[i];
      const base = this.nfa.baseOf(expressions[i]);
      if (this.nfa.size > this.seen.length) this.growScratch(this.nfa.size);
      for (let k = 0; k < first.length; k++) this.scratch[length++] = base + first[k];
      if (nullable) this.scratch[length++] = base + count;
    }
    sortPrefix(this.scratch, length);
    return this.stateOf(this.scratch, length);
  }

  step(state: number, byte: number): number {
    const at = this.movesAt[state] || this.expand(state);
    return this.moves[at + this.nfa.alphabets.classOf[(this.alphabet[state] << 8) | byte]];
  }

  /** The state after a byte string. */
  run(state: number, bytes: string): number {
    for (let i = 0; i < bytes.length && state !== DEAD; i++) state = this.step(state, bytes.charCodeAt(i));
    return state;
  }

  /** One byte for each move of a state, the most readable first. */
  samplesOf(state: number): readonly number[] {
    if (this.movesAt[state] === 0) this.expand(state);
    return this.nfa.alphabets.samples[this.alphabet[state]];
  }

  /** The state of the first `length` positions, which must be ascending. */
  stateOf(positions: Int32Array, length: number): number {
    const known = this.states.count;
    const state = this.states.intern(positions, length);
    if (state < known) return state;
    if (state === this.movesAt.length) {
      this.movesAt = withRoom(this.movesAt, state + 1);
      this.alphabet = withRoom(this.alphabet, state + 1);
      this.cost = withRoom(this.cost, state + 1);
      this.labelOf = withRoom(this.labelOf, state + 1);
      this.accepting = withRoom(this.accepting, state + 1);
    }
    const { row } = this.nfa;
    if (length > this.silent.length) this.silent = withRoom(this.silent, length);
    const { silent } = this;
    let count = 0;
    for (let i = 0; i < length; i++) if (row[positions[i]] < 0) silent[count++] = positions[i];
    if (count === 0) return state;
    const label = (this.labelOf[state] = this.labelSets.intern(silent, count));
    if (label === this.labels.length) this.addLabel(count);
    if (this.labels[label].accepts.length > 0) this.accepting[state] = label;
    return state;
  }

  /** Reserves a state's moves and returns where they begin. */
  allocateMoves(state: number, alphabet: number): number {
    const at = (this.movesAt[state] = this.moveCount);
    this.alphabet[state] = alphabet;
    this.moveCount += this.nfa.alphabets.samples[alphabet].length;
    if (this.moveCount > this.moves.length) this.moves = withRoom(this.moves, this.moveCount);
    return at;
  }

  /** Builds all moves of a state and returns where they begin. */
  expand(state: number): number {
    const { row, follow, followBounds, alphabets, size } = this.nfa;
    if (size > this.seen.length) this.growScratch(size);
    const core = this.coreOf(state);
    if (core !== DEAD && this.movesAt[core] === 0) this.expand(core);
    const { pool, bounds } = this.states;
    const { scratch, readers, rowOffsets, seen } = this;

    let stamp = ++this.stamp;
    let inCore = bounds[core];
    const coreEnd = bounds[core + 1];
    let readerCount = 0;
    let length = 0;
    for (let i = bounds[state], end = bounds[state + 1]; i < end; i++) {
      const itsRow = row[pool[i]];
      if (inCore < coreEnd && pool[inCore] === pool[i]) inCore++;
      else if (itsRow >= 0) {
        readers[readerCount] = pool[i];
        rowOffsets[readerCount++] = itsRow << 8;
      }
      if (itsRow < 0) continue;
      if (seen[itsRow] !== stamp) scratch[length++] = itsRow;
      seen[itsRow] = stamp;
    }
    sortPrefix(scratch, length);
    const alphabet = alphabets.alphabetOf(scratch, length);
    const at = this.allocateMoves(state, alphabet);

    const { members } = alphabets;
    const samples = alphabets.samples[alphabet];
    let cost = samples.length * readerCount + 4 * (coreEnd - bounds[core]);
    for (let c = 0; c < samples.length; c++) {
      const byte = samples[c];
      stamp = ++this.stamp;
      length = 0;
      for (let i = 0; i < readerCount; i++) {
        if (members[rowOffsets[i] | byte] === 0) continue;
        const from = followBounds[readers[i]];
        const to = followBounds[readers[i] + 1];
        cost += to - from;
        for (let edge = from; edge < to; edge++) {
          const next = follow[edge];
          if (seen[next] !== stamp) scratch[length++] = next;
          seen[next] = stamp;
        }
      }
      const ofCore = core === DEAD ? DEAD : this.step(core, byte);
      this.moves[at + c] = ofCore;
      if (length === 0) continue;
      cost += 8 * length;
      if (length > 1) sortPrefix(scratch, length);
      if (ofCore !== DEAD) cost += 2 * (length = this.joinScratch(length, ofCore));
      this.moves[at + c] = this.stateOf(scratch, length);
    }
    this.cost[state] = Math.min(cost, 2 ** 30);
    this.expansions++;
    return at;
  }

  /**
   * Rules that begin with a loop, as `.*ing` does, put the same positions into nearly every state. Those are a state of
   * their own, the core, whose moves are built once: most moves of the whole are just the core's. It is `DEAD` unless
   * it is a third or more of a large state, and a core has no core.
   */
  private coreOf(state: number): number {
    const { pool, bounds } = this.states;
    const from = bounds[state];
    const to = bounds[state + 1];
    if (to - from < LARGE_STATE) return DEAD;
    const { loops, follow, followBounds } = this.nfa;
    const { seen, scratch } = this;
    const member = ++this.stamp;
    const chosen = ++this.stamp;
    for (let i = from; i < to; i++) seen[pool[i]] = member;
    for (let i = from; i < to; i++) {
      if (loops[pool[i]] === 0) continue;
      const first = followBounds[pool[i]];
      const end = followBounds[pool[i] + 1];
      let edge = first;
      while (edge < end && seen[follow[edge]] >= member) edge++;
      if (edge === end) for (edge = first; edge < end; edge++) seen[follow[edge]] = chosen;
    }
    let length = 0;
    for (let i = from; i < to; i++) if (seen[pool[i]] === chosen) scratch[length++] = pool[i];
    return length === to - from || 3 * length < to - from ? DEAD : this.stateOf(scratch, length);
  }

  /** Merges a state's positions into the first `length` of `scratch`, which bear the current stamp. Gives the new length. */
  private joinScratch(length: number, state: number): number {
    const { pool, bounds } = this.states;
    const { scratch, seen, stamp } = this;
    const from = bounds[state];
    const to = bounds[state + 1];
    let total = length;
    for (let i = from; i < to; i++) if (seen[pool[i]] !== stamp) total++;
    for (let i = to - 1, own = length - 1, at = total - 1; i >= from; i--) {
      const position = pool[i];
      while (own >= 0 && scratch[own] > position) scratch[at--] = scratch[own--];
      if (seen[position] !== stamp) scratch[at--] = position;
    }
    return total;
  }

  /** `seen` is indexed by positions and by rows, and there are no more rows than positions. */
  private growScratch(size: number): void {
    this.scratch = withRoom(this.scratch, size);
    this.readers = withRoom(this.readers, size);
    this.rowOffsets = withRoom(this.rowOffsets, size);
    this.seen = withRoom(this.seen, size);
  }

  private addLabel(count: number): void {
    const { nfa, silent } = this;
    const accepts = new Array<Positions>(count);
    let marks: Label['marks'] = NO_MARKS;
    let ends = 0;
    for (let i = 0; i < count; i++) {
      const expression = nfa.expressionAt(silent[i]);
      const tag = expression.marks ? nfa.tagAt(silent[i]) : END;
      if (tag === END) accepts[ends++] = expression;
      else marks = [...marks, { expression, tag }];
    }
    accepts.length = ends;
    this.labels.push({ accepts, marks });
  }
}
