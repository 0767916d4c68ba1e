import type { Task } from '../text/task';
import type { Dfa, Label } from './dfa';
import type { Positions } from './positions';
import { COST_PER_STATE, type Trail, Walk } from './walk';

/** Each distinct label that input can reach, in the order of the shortest texts that do. */
export interface Sightings {
  readonly labels: readonly Label[];
  /** The labels before this index can be reached from the first entry, and the rest only from a later one. */
  readonly fromFirstEntry: number;
  readonly textOf: (index: number) => string;
}

/** All that the diagnostics need from a part of the DFA. It names no state, so it survives eviction. */
export type Survey =
  | { readonly complete: true; readonly states: number; readonly sightings: Sightings }
  /** The budget ran out. The expression with the highest cost is the likeliest cause. */
  | { readonly complete: false; readonly states: number; readonly costs: ReadonlyMap<Positions, number> };

const WORK_PER_SLICE = 30_000;
const SAMPLED_STATES = 4_000;

/** Explores everything that the entries reach, each entry being the expressions that begin together. */
export function* survey(dfa: Dfa, entries: readonly (readonly Positions[])[], budget: number): Task<Survey> {
  // Hundreds of rules make large states without any one of them being to blame.
  const walk = new Walk(dfa, budget, Math.min(Math.max(entries[0].length, COST_PER_STATE), 2 * COST_PER_STATE));
  let fromFirstEntry: number | undefined;
  for (const expressions of entries) {
    walk.addRoot(dfa.start(expressions));
    while (!walk.done) {
      walk.advance(WORK_PER_SLICE);
      if (walk.exhausted) return { complete: false, states: walk.count, costs: costsOf(walk) };
      yield;
    }
    fromFirstEntry ??= walk.labels.length;
  }
  const { count, labels, labelVisits } = walk;
  return {
    complete: true,
    states: count,
    sightings: sightingsOf(labels, labelVisits, fromFirstEntry ?? 0, walk.finish()),
  };
}

/** Most texts are never shown, so each is spelled out only on request. */
function sightingsOf(labels: Label[], visits: number[], fromFirstEntry: number, trail: Trail): Sightings {
  return { labels, fromFirstEntry, textOf: (index) => trail.textOf(visits[index]) };
}

/** For each expression, in how many different ways it takes part in a sample of the states: its share of the blame. */
function costsOf({ dfa, states, count }: Walk): Map<Positions, number> {
  const shapes = new Map<Positions, Set<number>>();
  for (let visit = 0; visit < count; visit += Math.ceil(count / SAMPLED_STATES)) {
    const hashes = new Map<Positions, number>();
    for (const position of dfa.states.list(states[visit])) {
      const expression = dfa.nfa.expressionAt(position);
      hashes.set(expression, Math.imul((hashes.get(expression) ?? 1) ^ dfa.nfa.localOf(position), 0x9e3779b1) + 1);
    }
    for (const [expression, hash] of hashes)
      shapes.set(expression, (shapes.get(expression) ?? new Set<number>()).add(hash));
  }
  return new Map([...shapes].map(([expression, distinct]) => [expression, distinct.size]));
}
