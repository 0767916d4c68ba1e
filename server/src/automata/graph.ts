// Any automaton, as something to draw and to step through.

import type { ByteSet } from './byte-set';
import { followSets, type Positions } from './positions';
import { mostReadable } from './readable';

/** Without a set, an ε-move. */
export interface Edge {
  readonly set?: ByteSet;
  readonly to: number;
}

/** States count from 0. A graph stands for a list of expressions, and begins in one state for each entry. */
export interface Graph {
  readonly size: number;
  readonly starts: readonly number[];
  readonly edges: (state: number) => readonly Edge[];
  /** Indices into the list of expressions, ascending. */
  readonly accepts: (state: number) => readonly number[];
}

/** An entry is the indices of the expressions that begin together. */
export type Entries = readonly (readonly number[])[];

/** With all that ε-moves reach, ascending. */
export function closure(graph: Graph, states: Iterable<number>): number[] {
  const reached = new Set(states);
  for (const state of reached) for (const { set, to } of graph.edges(state)) if (!set) reached.add(to);
  return [...reached].sort((a, b) => a - b);
}

export function advance(graph: Graph, states: readonly number[], byte: number): number[] {
  return closure(
    graph,
    states.flatMap((state) =>
      graph
        .edges(state)
        .filter(({ set }) => set?.has(byte))
        .map(({ to }) => to),
    ),
  );
}

/** A shortest way from a start to each state, found only as far as it is asked for. */
export class Routes {
  private readonly steps = new Map<number, { from?: number; text: string }>();
  private level: number[] = [];

  constructor(private readonly graph: Graph) {
    for (const start of graph.starts) this.reach(start, undefined, '');
  }

  /** Nothing for a state that no input reaches. */
  textTo(state: number): string | undefined {
    while (!this.steps.has(state) && this.level.length > 0) {
      const { level } = this;
      this.level = [];
      for (const from of level) {
        for (const { set, to } of this.graph.edges(from))
          if (set?.size && !this.steps.has(to))
            this.reach(to, from, this.steps.get(from)?.text + String.fromCharCode(mostReadable(set)));
      }
    }
    return this.steps.get(state)?.text;
  }

  /** The states on that way, from the state backwards. */
  pathTo(state: number, most: number): number[] {
    this.textTo(state);
    const path = [];
    for (let at: number | undefined = state; at !== undefined && path.length < most; at = this.steps.get(at)?.from)
      path.push(at);
    return path;
  }

  private reach(state: number, from: number | undefined, text: string): void {
    for (const pending = [{ state, from }]; pending.length > 0;) {
      const next = pending.pop() ?? { state, from };
      if (this.steps.has(next.state)) continue;
      this.steps.set(next.state, { from: next.from, text });
      this.level.push(next.state);
      for (const { set, to } of this.graph.edges(next.state)) if (!set) pending.push({ state: to, from: next.state });
    }
  }
}

/** The Berry-Sethi NFA: after the starts, one state for each position, entered by reading that position's bytes. */
export function positionGraph(expressions: readonly Positions[], entries: Entries): Graph {
  const edges: Edge[][] = entries.map(() => []);
  const accepts: number[][] = entries.map((entry) => entry.filter((index) => expressions[index].nullable));
  expressions.forEach((expression, index) => {
    const base = edges.length;
    const into = (positions: readonly number[]): Edge[] =>
      positions.filter((at) => at < expression.count).map((at) => ({ set: expression.sets[at], to: base + at }));
    entries.forEach(
      (entry, start) => entry.includes(index) && into(expression.first).forEach((edge) => edges[start].push(edge)),
    );
    for (const follow of followSets(expression)) {
      edges.push(into(follow));
      accepts.push(follow.includes(expression.count) ? [index] : []);
    }
  });
  return {
    size: edges.length,
    starts: entries.map((_, start) => start),
    edges: (state) => edges[state],
    accepts: (state) => accepts[state],
  };
}
