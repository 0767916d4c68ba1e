import { Alphabets } from './alphabets';
import { withRoom } from './int-lists';
import { type Positions, tagOf } from './positions';

/**
 * The combined NFA: the positions of many expressions in one numbering. It only grows, so a position's id, and with it
 * every DFA state built on it, stays valid when other expressions come and go.
 */
export class Nfa {
  readonly alphabets = new Alphabets();
  size = 0;
  /** By position: the row of the bytes it reads, or -1 for a mark or an end. */
  row: Int32Array = new Int32Array(256);
  /** Position `p` is followed by `follow[followBounds[p]]` up to `follow[followBounds[p + 1]]`. */
  followBounds: Int32Array = new Int32Array(256);
  follow: Int32Array = new Int32Array(256);
  /** By position: 1 if it can follow itself. */
  loops: Int32Array = new Int32Array(256);
  /** By position: its expression's index in `expressions`. */
  owner: Int32Array = new Int32Array(256);
  readonly expressions: Positions[] = [];
  private readonly bases = new Map<Positions, number>();

  /** The id of the expression's position 0. The expression joins the NFA on first use. */
  baseOf(expression: Positions): number {
    return this.bases.get(expression) ?? this.add(expression);
  }

  expressionAt(position: number): Positions {
    return this.expressions[this.owner[position]];
  }

  /** A position's number within its own expression. */
  localOf(position: number): number {
    return position - this.baseOf(this.expressionAt(position));
  }

  tagAt(position: number): number {
    return tagOf(this.expressionAt(position), this.localOf(position));
  }

  private add(expression: Positions): number {
    const { count, sets, marks, edges } = expression;
    const base = this.size;
    const firstEdge = this.followBounds[base];
    this.size += count + 1;
    const row = (this.row = withRoom(this.row, this.size));
    const owner = (this.owner = withRoom(this.owner, this.size));
    const loops = (this.loops = withRoom(this.loops, this.size));
    const bounds = (this.followBounds = withRoom(this.followBounds, this.size + 1));
    const follow = (this.follow = withRoom(this.follow, firstEdge + edges.length / 2));

    // A counting sort of the edges by position. Each bound first marks its range's start, and moves to its end.
    for (let i = 0; i < edges.length; i += 2) bounds[base + edges[i] + 1]++;
    for (let i = 0, start = firstEdge; i <= count; i++) {
      const length = bounds[base + i + 1];
      bounds[base + i + 1] = start;
      start += length;
      row[base + i] = i === count || marks?.has(i) ? -1 : this.alphabets.rowOf(sets[i]);
      owner[base + i] = this.expressions.length;
    }
    for (let i = 0; i < edges.length; i += 2) {
      follow[bounds[base + edges[i] + 1]++] = base + edges[i + 1];
      if (edges[i] === edges[i + 1]) loops[base + edges[i]] = 1;
    }
    this.expressions.push(expression);
    this.bases.set(expression, base);
    return base;
  }
}
