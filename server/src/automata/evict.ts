import { DEAD, Dfa } from './dfa';
import { sortPrefix, withRoom } from './int-lists';
import { Nfa } from './nfa';
import type { Positions } from './positions';

/**
 * A copy of the DFA without the states that hold a position of a dropped expression. Kept states lead only to kept
 * states, so their moves carry over. The old DFA stays valid for whoever still holds it.
 */
export function evict(old: Dfa, keep: (expression: Positions) => boolean): Dfa {
  const dfa = new Dfa(new Nfa());
  const shift = old.nfa.expressions.map((each) => (keep(each) ? old.nfa.baseOf(each) - dfa.nfa.baseOf(each) : -1));
  const { pool, bounds } = old.states;
  const renamed = new Int32Array(old.size);
  let scratch: Int32Array = new Int32Array(64);
  for (let state = 1; state < old.size; state++) {
    const length = bounds[state + 1] - bounds[state];
    scratch = withRoom(scratch, length);
    let i = 0;
    for (; i < length; i++) {
      const position = pool[bounds[state] + i];
      if (shift[old.nfa.owner[position]] < 0) break;
      scratch[i] = position - shift[old.nfa.owner[position]];
    }
    if (i === length) renamed[state] = dfa.stateOf(scratch, length);
  }

  // An alphabet depends only on the byte sets that made it, so its classes keep their order in the copy.
  const alphabets = new Map<number, number>();
  for (let state = 1; state < old.size; state++) {
    const copy = renamed[state];
    if (copy === DEAD || old.movesAt[state] === 0) continue;
    let alphabet = alphabets.get(old.alphabet[state]);
    if (alphabet === undefined) alphabets.set(old.alphabet[state], (alphabet = alphabetOf(dfa, copy)));
    const at = dfa.allocateMoves(copy, alphabet);
    const classes = dfa.nfa.alphabets.samples[alphabet].length;
    for (let c = 0; c < classes; c++) dfa.moves[at + c] = renamed[old.moves[old.movesAt[state] + c]];
    dfa.cost[copy] = old.cost[state];
  }
  dfa.expansions = old.expansions;
  return dfa;
}

function alphabetOf({ nfa, states }: Dfa, state: number): number {
  const rows = Int32Array.from(new Set(states.list(state).map((position) => nfa.row[position]))).filter(
    (row) => row >= 0,
  );
  sortPrefix(rows, rows.length);
  return nfa.alphabets.alphabetOf(rows, rows.length);
}
