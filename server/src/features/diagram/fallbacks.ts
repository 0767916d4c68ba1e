// Every prefix of a keyword has an arrow to the state of identifiers. One line of the legend says the same as all of them.

import { ByteSet } from '../../automata/byte-set';
import type { Edge, Graph } from '../../automata/graph';

const SIGNS = ['*', '†', '‡'];
const FEWEST_FOLDED = 4;

/** Each of `sources` goes to `target` on exactly those members of `set` for which it has no other move. */
export interface Fallback {
  readonly sign: string;
  readonly target: number;
  readonly set: ByteSet;
  readonly sources: Set<number>;
}

export function fallbacksAmong(dfa: Graph, states: readonly number[]): Fallback[] {
  const byTarget = new Map<number, Omit<Fallback, 'sign'>>();
  for (const state of states) {
    const edges = dfa.edges(state);
    for (const { set, to } of edges) {
      const loop = dfa.edges(to).find((edge) => edge.to === to)?.set;
      if (!set || !loop || to === state || dfa.starts.includes(state)) continue;
      const rest = loop.minus(ByteSet.unionOf(edges.flatMap((edge) => (edge.to !== to && edge.set) || [])));
      if (!rest.contains(set) || !set.contains(rest)) continue;
      if (!byTarget.get(to)?.sources.add(state)) byTarget.set(to, { target: to, set: loop, sources: new Set([state]) });
    }
  }
  return [...byTarget.values()]
    .filter(({ sources }) => sources.size >= FEWEST_FOLDED)
    .sort((a, b) => b.sources.size - a.sources.size)
    .slice(0, SIGNS.length)
    .map(({ target, set, sources }, index) => {
      // One arrow stays, so that the target does not float free.
      const [kept] = [...sources].sort((a, b) => dfa.edges(a).length - dfa.edges(b).length);
      sources.delete(kept);
      return { target, set, sources, sign: SIGNS[index] };
    });
}

/** The moves that the start within a line shares with the line start, if "otherwise as there" says exactly these. */
export function sharedByStarts(dfa: Graph): Edge[] {
  const [first, second = first] = dfa.starts;
  if (first === second) return [];
  const readBy = (state: number): ByteSet => ByteSet.unionOf(dfa.edges(state).flatMap(({ set }) => set ?? []));
  const isShared = ({ set, to }: Edge): boolean =>
    dfa.edges(first).some((edge) => edge.to === to && set !== undefined && edge.set?.contains(set));
  const shared = dfa.edges(second).filter(isShared);
  return shared.length >= FEWEST_FOLDED && readBy(second).contains(readBy(first)) ? shared : [];
}
