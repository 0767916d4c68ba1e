// Hopcroft's algorithm. States begin apart if different expressions win in them, so the result still tells which rule matched.

import type { Task } from '../text/task';
import { ByteSet } from './byte-set';
import { type Dense, NO_STATE } from './dense';

/** Blocks of states, each a stretch of `order`. Splitting moves the marked states to the front of their block. */
class Partition {
  readonly order: Int32Array;
  readonly blockOf: Int32Array;
  readonly first: number[] = [];
  readonly end: number[] = [];
  private readonly place: Int32Array;
  private readonly marked: number[] = [];
  private touched: number[] = [];

  constructor(size: number, keyOf: (state: number) => number) {
    this.order = Int32Array.from({ length: size }, (_, state) => state).sort((a, b) => keyOf(a) - keyOf(b));
    this.blockOf = new Int32Array(size);
    this.place = new Int32Array(size);
    this.order.forEach((state, at) => {
      if (at === 0 || keyOf(state) !== keyOf(this.order[at - 1])) this.addBlock(at, at);
      this.blockOf[state] = this.first.length - 1;
      this.end[this.first.length - 1]++;
      this.place[state] = at;
    });
  }

  /** A state is marked at most once between splits. */
  mark(state: number): void {
    const block = this.blockOf[state];
    const to = this.first[block] + this.marked[block]++;
    const other = this.order[to];
    this.order[(this.place[other] = this.place[state])] = other;
    this.order[(this.place[state] = to)] = state;
    if (this.marked[block] === 1) this.touched.push(block);
  }

  /** Parts the marked states from the rest of their blocks. The smaller half becomes the new block. */
  split(): void {
    for (const block of this.touched) {
      const [first, middle, end] = [this.first[block], this.first[block] + this.marked[block], this.end[block]];
      this.marked[block] = 0;
      if (middle === end) continue;
      const front = middle - first <= end - middle;
      const added = front ? this.addBlock(first, middle) : this.addBlock(middle, end);
      if (front) this.first[block] = middle;
      else this.end[block] = middle;
      for (let at = this.first[added]; at < this.end[added]; at++) this.blockOf[this.order[at]] = added;
    }
    this.touched = [];
  }

  private addBlock(first: number, end: number): number {
    this.first.push(first);
    this.end.push(end);
    return this.marked.push(0) - 1;
  }
}

/** The smallest DFA that gives every text to the same expression. It has only live states, and the fewest byte classes. */
export function* minimize(dfa: Dense): Task<Dense> {
  const width = dfa.classes.length;
  const dead = dfa.size;
  const target = (state: number, c: number): number =>
    state === dead || dfa.next[state * width + c] === NO_STATE ? dead : dfa.next[state * width + c];

  // The sources of the moves into each state on each class, by a counting sort.
  const bounds = new Int32Array((dead + 1) * width + 2);
  const sources = new Int32Array((dead + 1) * width);
  for (let state = 0; state <= dead; state++)
    for (let c = 0; c < width; c++) bounds[target(state, c) * width + c + 2]++;
  for (let i = 2; i < bounds.length; i++) bounds[i] += bounds[i - 1];
  yield;
  for (let state = 0; state <= dead; state++)
    for (let c = 0; c < width; c++) sources[bounds[target(state, c) * width + c + 1]++] = state;

  // Every block serves once as a splitter. A block that splits after its turn hands only its smaller half a new turn.
  const partition = new Partition(dead + 1, (state) => dfa.accepts[state]?.[0] ?? -1);
  for (let block = 0; block < partition.first.length; block++) {
    const splitter = partition.order.slice(partition.first[block], partition.end[block]);
    for (let c = 0; c < width; c++) {
      for (const state of splitter)
        for (let i = bounds[state * width + c]; i < bounds[state * width + c + 1]; i++) partition.mark(sources[i]);
      partition.split();
    }
    yield;
  }

  const { blockOf, order, first } = partition;
  const numbers = new Map(
    [...new Set(dfa.starts.map((start) => blockOf[start]))].map((block, index) => [block, index]),
  );
  const rows: number[][] = [];
  for (const [block] of numbers) {
    const targets = dfa.classes.map((_, c) => blockOf[target(order[first[block]], c)]);
    for (const to of targets) if (to !== blockOf[dead] && !numbers.has(to)) numbers.set(to, numbers.size);
    rows.push(targets.map((to) => (to === blockOf[dead] ? NO_STATE : (numbers.get(to) ?? NO_STATE))));
    yield;
  }
  const accepts = [...numbers.keys()].map((block) => dfa.accepts[order[first[block]]]?.slice(0, 1) ?? []);
  return {
    size: rows.length,
    starts: dfa.starts.map((start) => numbers.get(blockOf[start]) ?? 0),
    accepts,
    ...withSharedColumns(dfa.classes, rows),
  };
}

function withSharedColumns(
  classes: readonly ByteSet[],
  rows: readonly (readonly number[])[],
): Pick<Dense, 'classes' | 'next'> {
  const groups: number[][] = [];
  classes.forEach((_, c) => {
    const same = groups.find(([other]) => rows.every((row) => row[other] === row[c]));
    if (!same?.push(c)) groups.push([c]);
  });
  const next = new Int32Array(rows.length * groups.length);
  rows.forEach((row, state) => groups.forEach(([c], column) => (next[state * groups.length + column] = row[c])));
  return { classes: groups.map((group) => ByteSet.unionOf(group.map((c) => classes[c]))), next };
}
