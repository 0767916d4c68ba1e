import { type Dense, denseGraph, positionDfa, subsetDfa } from '../../automata/dense';
import { type Graph, positionGraph, Routes } from '../../automata/graph';
import { minimize } from '../../automata/minimize';
import { thompsonGraph } from '../../automata/thompson';
import { grouped } from '../../text/phrases';
import { Refusal } from '../../text/refusal';
import type { Task } from '../../text/task';
import type { Stage } from './protocol';
import { expressionOf, regexOf, type Resolved } from './subject';

export interface Built {
  readonly graph: Graph;
  readonly routes: Routes;
  readonly dense?: Dense;
  /** What a state is called, and for a set of positions or states, its members. */
  readonly nameOf: (state: number) => string;
  readonly membersOf?: (state: number) => string[];
}

export function pastBudget(budget: number): Refusal {
  return new Refusal(
    `This DFA passes the budget of ${grouped(budget)} states, or the limit on the size of a table. Choose a single rule, or an NFA stage.`,
  );
}

/** The tree is stepped through by its leaves, so it gets the position NFA. The table is the minimal DFA. */
export function* build(
  { parts, entries }: Resolved,
  stage: Exclude<Stage, 'conditions' | 'railroad'>,
  budget: number,
): Task<Built> {
  const regexes = parts.map(regexOf);
  const built = (graph: Graph, rest: Partial<Built> = {}): Built => ({
    graph,
    routes: new Routes(graph),
    nameOf: String,
    ...rest,
  });
  if (stage === 'thompson') return built(thompsonGraph(regexes, entries));
  if (stage === 'tree' || stage === 'positions') {
    return built(positionGraph(regexes.map(expressionOf), entries), {
      nameOf: (state) => (state < entries.length ? 'start' : String(state - entries.length)),
    });
  }

  const subsets = yield* stage === 'thompson-dfa'
    ? subsetDfa(thompsonGraph(regexes, entries), budget)
    : positionDfa(regexes.map(expressionOf), entries, budget);
  if (!subsets) throw pastBudget(budget);
  const dense = stage === 'minimal' || stage === 'table' ? yield* minimize(subsets) : subsets;
  const { membersOf } = dense;
  const memberName = (member: number): string =>
    member >= 0 ? String(member) : `#${parts.length > 1 ? parts[-1 - member].rule?.number : ''}`;
  return built(denseGraph(dense), {
    dense,
    nameOf: (state) => `S${state}`,
    membersOf: membersOf && ((state) => membersOf(state).map(memberName)),
  });
}
