// The Berry-Sethi construction: one position per leaf, linked by nullable, first, last and follow. It has no ε-moves,
// so a DFA step is a union of follow sets.

import { ByteSet } from './byte-set';
import type { Regex } from './regex';

/** The tag of a position that reads a byte. Marks have tags from 0 up. */
export const READS = -2;
/** The tag of the position that stands for the end of the expression. */
export const END = -1;

/** One expression's automaton. Positions count from 0, left to right; position `count` is the end. */
export interface Positions {
  /** Unique to this object, and ascending in order of creation. */
  readonly id: number;
  readonly count: number;
  readonly sets: readonly ByteSet[];
  readonly tags: readonly number[];
  readonly nullable: boolean;
  /** Ascending, like every set of positions. */
  readonly first: readonly number[];
  readonly last: readonly number[];
  /** In no order and possibly with repeats. Those of `last` include the end. */
  readonly follow: readonly (readonly number[])[];
  readonly edgeCount: number;
}

/** A part owns its arrays, and the operator that takes it may change them. */
export interface Part {
  nullable: boolean;
  first: number[];
  last: number[];
}

let nextId = 0;

/** Gives up when follow sets would hold more than `maxEdges` pairs. `observe` sees the sets of each term. */
export function positionsOf(
  regex: Regex,
  maxEdges: number,
  observe?: (part: Readonly<Part>) => void,
): Positions | undefined {
  const sets: ByteSet[] = [];
  const tags: number[] = [];
  const follow: number[][] = [];
  const stack: Part[] = [];
  let edgeCount = 0;

  const link = (from: number[], to: number[]): void => {
    if ((edgeCount += from.length * to.length) > maxEdges) return;
    for (const position of from) {
      if (follow[position].length === 0) follow[position] = to.slice();
      else for (const next of to) follow[position].push(next);
    }
  };

  for (const term of regex) {
    if (term.op === 'bytes' || term.op === 'mark') {
      const reads = term.op === 'bytes';
      stack.push({ nullable: !reads, first: [sets.length], last: reads ? [sets.length] : [] });
      sets.push(reads ? term.set : ByteSet.EMPTY);
      tags.push(reads ? READS : term.tag);
      follow.push([]);
    } else if (term.op === 'empty') {
      stack.push({ nullable: true, first: [], last: [] });
    } else if (term.op === 'sequence' || term.op === 'choice') {
      const base = stack.length - term.count;
      const left = stack[base];
      for (let i = base + 1; i < stack.length; i++) {
        const right = stack[i];
        const either = term.op === 'choice';
        if (!either) link(left.last, right.first);
        if (either || left.nullable) left.first = joined(left.first, right.first);
        left.last = either || right.nullable ? joined(left.last, right.last) : right.last;
        left.nullable = either ? left.nullable || right.nullable : left.nullable && right.nullable;
      }
      stack.length = base + 1;
    } else {
      const part = stack[stack.length - 1];
      if (term.op !== 'optional') link(part.last, part.first);
      if (term.op !== 'plus') part.nullable = true;
    }
    if (edgeCount > maxEdges) return undefined;
    observe?.(stack[stack.length - 1]);
  }

  const { nullable, first, last } = stack[0];
  const count = sets.length;
  for (const position of last) follow[position].push(count);
  const ascending = (a: number, b: number): number => a - b;
  return {
    id: nextId++,
    count,
    sets,
    tags,
    nullable,
    first: first.sort(ascending),
    last: last.sort(ascending),
    follow,
    edgeCount,
  };
}

/** Growing the longer list keeps long chains such as `a{1,9999}` linear. */
function joined(a: number[], b: number[]): number[] {
  const longer = a.length >= b.length ? a : b;
  for (const position of longer === a ? b : a) longer.push(position);
  return longer;
}

/** The bytes that any of these positions read. */
export function bytesAt({ sets, count }: Positions, positions: readonly number[]): ByteSet {
  return ByteSet.unionOf(positions.filter((position) => position < count).map((position) => sets[position]));
}
