// Positions cannot be complemented, but a DFA can. Its moves then become the positions of an expression again.

import type { Task } from '../text/task';
import type { ByteSet } from './byte-set';
import { type Dense, denseGraph, positionDfa } from './dense';
import { minimize } from './minimize';
import { type Positions, positionsFrom } from './positions';

/** The texts of `universe` that `operand` does not match. Nothing comes back past the budget, which is in states. */
export function* complement(
  operand: Positions,
  universe: Positions,
  budget: number,
  maxEdges: number,
): Task<Positions | undefined> {
  const both = yield* positionDfa([universe, operand], [[0, 1]], budget);
  if (!both) return undefined;
  const accepts = both.accepts.map((matching) => (matching.includes(1) ? [] : matching));
  return asPositions(yield* minimize({ ...both, accepts }), maxEdges);
}

/** Moves that read the same set into the same state share a position. */
function asPositions(dfa: Dense, maxEdges: number): Positions | undefined {
  const graph = denseGraph(dfa);
  const numbers = new Map<string, number>();
  const sets: ByteSet[] = [];
  const targets: number[] = [];
  const leaving = dfa.accepts.map((_, state) =>
    graph.edges(state).flatMap(({ to, set }) => {
      if (!set) return [];
      let position = numbers.get(`${to} ${set.id}`);
      if (position === undefined) {
        numbers.set(`${to} ${set.id}`, (position = sets.push(set) - 1));
        targets.push(to);
      }
      return [position];
    }),
  );
  if (targets.reduce((sum, to) => sum + leaving[to].length, 0) > maxEdges) return undefined;
  const [start] = dfa.starts;
  return positionsFrom(
    {
      nullable: dfa.accepts[start].length > 0,
      first: leaving[start].toSorted((a, b) => a - b),
      last: targets.flatMap((to, position) => (dfa.accepts[to].length > 0 ? [position] : [])),
    },
    sets,
    targets.flatMap((to, position) => leaving[to].flatMap((next) => [position, next])),
  );
}
