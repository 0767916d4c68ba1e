import { Alphabets } from './alphabets';
import { withRoom } from './int-lists';
import { END, type Positions, READS } from './positions';

/**
 * The combined NFA: the positions of many expressions in one numbering. It only grows, so a position's id, and with it
 * every DFA state built on it, stays valid when other expressions come and go.
 */
export class Nfa {
  size = 0;
  /** By position: the row of the bytes it reads, or -1 for a mark or an end. */
  row: Int32Array = new Int32Array(256);
  /** Position `p` is followed by `follow[followBounds[p]]` up to `follow[followBounds[p + 1]]`. */
  followBounds: Int32Array = new Int32Array(256);
  follow: Int32Array = new Int32Array(256);
  /** By position: its expression's index in `expressions`. */
  owner: Int32Array = new Int32Array(256);
  readonly expressions: Positions[] = [];
  private readonly bases = new Map<Positions, number>();

  constructor(readonly alphabets = new Alphabets()) {}

  /** The id of the expression's position 0. The expression joins the NFA on first use. */
  baseOf(expression: Positions): number {
    return this.bases.get(expression) ?? this.add(expression);
  }

  has(expression: Positions): boolean {
    return this.bases.has(expression);
  }

  expressionAt(position: number): Positions {
    return this.expressions[this.owner[position]];
  }

  /** A position's number within its own expression. */
  localOf(position: number): number {
    return position - this.baseOf(this.expressionAt(position));
  }

  tagAt(position: number): number {
    return this.expressionAt(position).tags[this.localOf(position)] ?? END;
  }

  private add(expression: Positions): number {
    const { count, sets, tags } = expression;
    const base = this.size;
    let edge = this.followBounds[base];
    this.size += count + 1;
    const row = (this.row = withRoom(this.row, this.size));
    const bounds = (this.followBounds = withRoom(this.followBounds, this.size + 1));
    const follow = (this.follow = withRoom(this.follow, edge + expression.edgeCount + expression.last.length));
    this.owner = withRoom(this.owner, this.size).fill(this.expressions.length, base, this.size);
    for (let i = 0; i < count; i++) {
      row[base + i] = tags[i] === READS ? this.alphabets.rowOf(sets[i]) : -1;
      for (const next of expression.follow[i]) follow[edge++] = base + next;
      bounds[base + i + 1] = edge;
    }
    row[base + count] = -1;
    bounds[base + count + 1] = edge;
    this.expressions.push(expression);
    this.bases.set(expression, base);
    return base;
  }
}
