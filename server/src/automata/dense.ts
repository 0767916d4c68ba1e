// A DFA written out in full, over one set of byte classes: the form that minimising, tables and generated code need.

import type { Task } from '../text/task';
import { Alphabets } from './alphabets';
import { ByteSet } from './byte-set';
import { DEAD, Dfa } from './dfa';
import { advance, closure, type Edge, type Entries, type Graph } from './graph';
import { withRoom } from './int-lists';
import type { Positions } from './positions';
import { mostReadable } from './readable';

export const NO_STATE = -1;
const MOST_CELLS = 20_000_000;
const MOST_COST_PER_STATE = 500;

export interface Dense {
  readonly size: number;
  readonly starts: readonly number[];
  readonly classes: readonly ByteSet[];
  /** `next[state * classes.length + class]`, or `NO_STATE`. */
  readonly next: Int32Array;
  /** By state: indices into the list of expressions, ascending. */
  readonly accepts: readonly (readonly number[])[];
  /** What a state is a set of: positions, or the states of an NFA. */
  readonly membersOf?: (state: number) => readonly number[];
}

/** The coarsest classes that none of the sets cuts across, the most readable first. */
function classesOf(sets: Iterable<ByteSet>): ByteSet[] {
  const alphabets = new Alphabets();
  const rows = Int32Array.from(new Set(sets), (set) => alphabets.rowOf(set));
  const alphabet = alphabets.alphabetOf(rows, rows.length);
  return alphabets.samples[alphabet].map((_, index) =>
    ByteSet.of(ByteSet.ALL.members().filter((byte) => alphabets.classOf[256 * alphabet + byte] === index)),
  );
}

/** Numbers the states that `step` reaches from the starts. Nothing comes back past the budget. */
function* explored<S>(
  starts: readonly S[],
  classes: readonly ByteSet[],
  isSpent: (states: number) => boolean,
  step: (state: S, byte: number) => S | undefined,
): Task<{ states: S[]; dense: Omit<Dense, 'accepts'> } | undefined> {
  const samples = classes.map(mostReadable);
  const numbers = new Map([...new Set(starts)].map((start, index) => [start, index]));
  let next: Int32Array = new Int32Array(1024);
  for (const [state, number] of numbers) {
    if (isSpent(numbers.size) || numbers.size * classes.length > MOST_CELLS) return undefined;
    next = withRoom(next, (number + 1) * classes.length);
    for (let c = 0; c < samples.length; c++) {
      const target = step(state, samples[c]);
      let known = target === undefined ? NO_STATE : numbers.get(target);
      if (known === undefined) numbers.set(target as S, (known = numbers.size));
      next[number * samples.length + c] = known;
    }
    yield;
  }
  return {
    states: [...numbers.keys()],
    dense: { size: numbers.size, starts: starts.map((start) => numbers.get(start) ?? 0), classes, next },
  };
}

/**
 * The subset DFA over positions, by the same step function that scanning uses. The expressions must be distinct objects.
 * Members count the positions of all expressions together; the end of expression `i` is `-1 - i`.
 */
export function* positionDfa(
  expressions: readonly Positions[],
  entries: Entries,
  budget: number,
): Task<Dense | undefined> {
  const dfa = new Dfa();
  const indexOf = new Map(expressions.map((expression, index) => [expression, index]));
  for (const expression of expressions) dfa.nfa.baseOf(expression);
  const starts = entries.map((entry) => dfa.start(entry.map((index) => expressions[index])));
  let cost = 0;
  const isSpent = (states: number): boolean => states > budget || cost > budget * MOST_COST_PER_STATE;
  const result = yield* explored(starts, classesOf(expressions.flatMap(({ sets }) => sets)), isSpent, (state, byte) => {
    if (dfa.movesAt[state] === 0 && dfa.expand(state)) cost += dfa.cost[state];
    const target = dfa.step(state, byte);
    return target === DEAD ? undefined : target;
  });
  if (!result) return undefined;
  const byLabel = dfa.labels.map(({ accepts }) => accepts.map((expression) => indexOf.get(expression) ?? 0));
  const memberOf = (position: number): number =>
    dfa.nfa.row[position] < 0 ? -1 - dfa.nfa.owner[position] : position - dfa.nfa.owner[position];
  return {
    ...result.dense,
    accepts: result.states.map((state) => byLabel[dfa.labelOf[state]]),
    membersOf: (state) => [...dfa.states.list(result.states[state])].map(memberOf),
  };
}

/** The textbook subset construction, with ε-closures. It is for small automata. */
export function* subsetDfa(nfa: Graph, budget: number): Task<Dense | undefined> {
  const sets = Array.from({ length: nfa.size }, (_, state) => nfa.edges(state).flatMap(({ set }) => set ?? [])).flat();
  const members = (key: string): number[] => key.split(',').map(Number);
  let work = 0;
  const starts = nfa.starts.map((start) => closure(nfa, [start]).join());
  const result = yield* explored(
    starts,
    classesOf(sets),
    (states) => states > budget || work > 20 * budget,
    (key, byte) => {
      work += key.length >> 2;
      return advance(nfa, members(key), byte).join() || undefined;
    },
  );
  const accepts =
    result?.states.map((key) =>
      members(key)
        .flatMap(nfa.accepts)
        .sort((a, b) => a - b),
    ) ?? [];
  return result && { ...result.dense, accepts, membersOf: (state) => members(result.states[state]) };
}

export function denseGraph({ size, starts, classes, next, accepts }: Dense): Graph {
  const known: Edge[][] = [];
  const edgesOf = (state: number): Edge[] => {
    const byTarget = new Map<number, ByteSet[]>();
    classes.forEach((set, c) => {
      const to = next[state * classes.length + c];
      if (to !== NO_STATE && !byTarget.get(to)?.push(set)) byTarget.set(to, [set]);
    });
    return [...byTarget].map(([to, sets]) => ({ to, set: sets.length === 1 ? sets[0] : ByteSet.unionOf(sets) }));
  };
  return { size, starts, edges: (state) => (known[state] ??= edgesOf(state)), accepts: (state) => accepts[state] };
}
