// The Berry-Sethi construction: one position per leaf, linked by nullable, first, last and follow. It has no ε-moves,
// so a DFA step is a union of follow sets.

import { ByteSet } from './byte-set';
import { withRoom } from './int-lists';
import type { Regex } from './regex';

/** The tag of a position that reads a byte. Marks have tags from 0 up. */
const READS = -2;
/** The tag of the position that stands for the end of the expression. */
export const END = -1;

export interface Part {
  readonly nullable: boolean;
  /** Ascending, like every set of positions. */
  readonly first: readonly number[];
  readonly last: readonly number[];
}

/** One expression's automaton. Positions count from 0, left to right; position `count` is the end. */
export interface Positions extends Part {
  /** Unique to this object. */
  readonly id: number;
  readonly count: number;
  readonly sets: readonly ByteSet[];
  /** The tags of the positions that are marks. */
  readonly marks?: ReadonlyMap<number, number>;
  /** Pairs of a position and one that can follow it, in no order and possibly repeated. The end follows `last`. */
  readonly edges: readonly number[];
}

let nextId = 0;

// A position is in one first set and one last set at a time, and sets only ever join. So each set is a linked list
// through the positions, and building an expression allocates nothing but its result. These arrays are scratch space.
const NONE = -1;
let links: Int32Array = new Int32Array(256);
let stack: Int32Array = new Int32Array(256);
/** Offsets in a stack entry, of each list's head (its tail comes next) and of the nullable flag. */
const FIRST = 0;
const LAST = 2;
const NULLABLE = 4;
const ENTRY = 5;

/** Gives up when follow sets would hold more than `maxEdges` pairs. `observe` sees the sets of each term. */
export function positionsOf(regex: Regex, maxEdges: number, observe?: (part: Part) => void): Positions | undefined {
  let room = regex.length;
  links = withRoom(links, 4 * room);
  stack = withRoom(stack, ENTRY * regex.length);
  const sets: ByteSet[] = [];
  const edges: number[] = [];
  let marks: Map<number, number> | undefined;
  let top = -ENTRY;

  for (let i = 0; i < regex.length; i++) {
    const term = regex[i];
    const { op } = term;
    if (op === 'bytes' || op === 'mark' || op === 'empty') {
      const position = op === 'empty' ? NONE : sets.push(op === 'bytes' ? term.set : ByteSet.EMPTY) - 1;
      top += ENTRY;
      stack[top + FIRST] = stack[top + FIRST + 1] = position;
      stack[top + LAST] = stack[top + LAST + 1] = op === 'bytes' ? position : NONE;
      stack[top + NULLABLE] = op === 'bytes' ? 0 : 1;
      if (position !== NONE) links[4 * position + FIRST] = links[4 * position + LAST] = NONE;
      if (op === 'mark') (marks ??= new Map()).set(position, term.tag);
    } else if (op === 'embedded') {
      links = withRoom(links, 4 * (room += term.part.count));
      embed(term.part, (top += ENTRY), sets, edges);
      if (edges.length > 2 * maxEdges) return undefined;
    } else if (op === 'sequence' || op === 'choice') {
      const left = top - ENTRY * (term.count - 1);
      const either = op === 'choice';
      for (let right = left + ENTRY; right <= top; right += ENTRY) {
        if (!either && !link(left, right, edges, maxEdges)) return undefined;
        if (either || stack[left + NULLABLE]) join(left, right, FIRST);
        if (!either && !stack[right + NULLABLE]) stack[left + LAST] = NONE;
        join(left, right, LAST);
        stack[left + NULLABLE] = either
          ? stack[left + NULLABLE] | stack[right + NULLABLE]
          : stack[left + NULLABLE] & stack[right + NULLABLE];
      }
      top = left;
    } else {
      if (op !== 'optional' && !link(top, top, edges, maxEdges)) return undefined;
      if (op !== 'plus') stack[top + NULLABLE] = 1;
    }
    observe?.({ nullable: stack[top + NULLABLE] === 1, first: listOf(top, FIRST), last: listOf(top, LAST) });
  }

  const last = listOf(top, LAST);
  for (const position of last) edges.push(position, sets.length);
  return {
    id: nextId++,
    count: sets.length,
    sets,
    marks,
    edges,
    nullable: stack[top + NULLABLE] === 1,
    first: listOf(top, FIRST),
    last,
  };
}

function embed(part: Positions, entry: number, sets: ByteSet[], edges: number[]): void {
  const base = sets.length;
  for (const set of part.sets) sets.push(set);
  for (let i = 0; i < part.edges.length; i += 2)
    if (part.edges[i + 1] < part.count) edges.push(base + part.edges[i], base + part.edges[i + 1]);
  stack[entry + NULLABLE] = part.nullable ? 1 : 0;
  for (const list of [FIRST, LAST]) {
    const positions = list === FIRST ? part.first : part.last;
    positions.forEach(
      (at, i) => (links[4 * (base + at) + list] = i + 1 < positions.length ? base + positions[i + 1] : NONE),
    );
    stack[entry + list] = positions.length > 0 ? base + positions[0] : NONE;
    stack[entry + list + 1] = base + (positions.at(-1) ?? 0);
  }
}

/** An expression from its positions. `edges` leaves out those to the end. */
export function positionsFrom(part: Part, sets: readonly ByteSet[], edges: readonly number[]): Positions {
  const ends = part.last.flatMap((position) => [position, sets.length]);
  return { ...part, id: nextId++, count: sets.length, sets, edges: edges.concat(ends) };
}

/** Matches the same texts backwards. The expression must have no marks. */
export function reversed({ nullable, first, last, count, sets, edges }: Positions): Positions {
  const turned: number[] = [];
  for (let i = 0; i < edges.length; i += 2) if (edges[i + 1] < count) turned.push(edges[i + 1], edges[i]);
  return positionsFrom({ nullable, first: last, last: first }, sets, turned);
}

/** Lets every first position of one entry follow every last position of another. False if that makes too many edges. */
function link(from: number, to: number, edges: number[], maxEdges: number): boolean {
  for (let last = stack[from + LAST]; last !== NONE; last = links[4 * last + LAST]) {
    for (let first = stack[to + FIRST]; first !== NONE; first = links[4 * first + FIRST]) edges.push(last, first);
    if (edges.length > 2 * maxEdges) return false;
  }
  return true;
}

function join(left: number, right: number, list: number): void {
  if (stack[right + list] === NONE) return;
  if (stack[left + list] === NONE) stack[left + list] = stack[right + list];
  else links[4 * stack[left + list + 1] + list] = stack[right + list];
  stack[left + list + 1] = stack[right + list + 1];
}

function listOf(entry: number, list: number): number[] {
  const head = stack[entry + list];
  if (head === NONE) return [];
  const positions = [head];
  for (let position = links[4 * head + list]; position !== NONE; position = links[4 * position + list])
    positions.push(position);
  return positions;
}

/** Each position's follow set, ascending. */
export function followSets({ count, edges }: Positions): number[][] {
  const sets = Array.from({ length: count }, () => new Set<number>());
  for (let i = 0; i < edges.length; i += 2) sets[edges[i]].add(edges[i + 1]);
  return sets.map((set) => [...set].sort((a, b) => a - b));
}

export function tagOf({ count, marks }: Positions, position: number): number {
  return position === count ? END : (marks?.get(position) ?? READS);
}

/** The bytes that any of these positions read. */
export function bytesAt({ sets, count }: Positions, positions: readonly number[]): ByteSet {
  return ByteSet.unionOf(positions.filter((position) => position < count).map((position) => sets[position]));
}
