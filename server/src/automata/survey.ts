import type { Task } from '../text/task';
import type { Dfa, Label } from './dfa';
import type { Positions } from './positions';
import { Walk } from './walk';

/** One distinct label that input can reach, with the shortest text that does. */
export interface Sighting extends Label {
  readonly text: string;
  /** The first of the survey's entries from which the label can be reached. */
  readonly entry: number;
}

/** All that the diagnostics need from a part of the DFA. It names no state, so it survives eviction. */
export type Survey =
  | { readonly complete: true; readonly states: number; readonly sightings: readonly Sighting[] }
  /** The budget ran out. The expression with the highest cost is the likeliest cause. */
  | { readonly complete: false; readonly states: number; readonly costs: ReadonlyMap<Positions, number> };

const WORK_PER_SLICE = 60_000;
const SAMPLED_STATES = 4_000;

/** Explores everything that the entries reach, each entry being the expressions that begin together. */
export function* survey(dfa: Dfa, entries: readonly (readonly Positions[])[], budget: number): Task<Survey> {
  const walk = new Walk(dfa, budget);
  const sightings: Sighting[] = [];
  const sighted = new Set([0]);
  for (const [entry, expressions] of entries.entries()) {
    walk.addRoot(dfa.start(expressions));
    for (let visit = walk.count; !walk.done;) {
      walk.advance(WORK_PER_SLICE);
      for (; visit < walk.count; visit++) {
        const label = dfa.labelOf[walk.states[visit]];
        if (label === 0 || sighted.has(label)) continue;
        sighted.add(label);
        const { accepts, marks } = dfa.labels[label];
        sightings.push({ accepts, marks, text: walk.textOf(visit), entry });
      }
      if (walk.exhausted) return { complete: false, states: walk.count, costs: costsOf(walk) };
      yield;
    }
  }
  return { complete: true, states: walk.count, sightings };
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
