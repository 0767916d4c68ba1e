import { DEAD, Dfa } from './dfa';
import { followSets, type Positions } from './positions';
import { BY_READABILITY, mostReadable } from './readable';

const VISITS_PER_STATE = 3;
const MOST_TEXTS = 400;
const MOST_COST = 200_000;

/** A few short, readable and non-empty texts that an expression matches, the shortest first. */
export function examplesOf(expression: Positions, wanted: number): string[] {
  const dfa = new Dfa();
  const visits = new Map<number, number>();
  const queue = [{ state: dfa.start([expression]), text: '' }];
  const found: string[] = [];
  let cost = 0;
  for (const { state, text } of queue) {
    if (text !== '' && dfa.accepting[state] && found.push(varied(dfa, queue[0].state, text)) === wanted) break;
    if (queue.length > MOST_TEXTS || cost > MOST_COST) continue;
    for (const sample of dfa.samplesOf(state)) {
      const next = dfa.step(state, sample);
      const count = visits.get(next) ?? 0;
      if (next === DEAD || count === VISITS_PER_STATE) continue;
      visits.set(next, count + 1);
      queue.push({ state: next, text: text + String.fromCharCode(sample) });
    }
    cost += dfa.cost[state];
  }
  return found.length > 0 ? found : shortestMatch(expression);
}

/** A search of the positions alone, which works where the DFA explodes. */
function shortestMatch(expression: Positions): string[] {
  const { first, sets, count } = expression;
  const follow = followSets(expression);
  const texts = new Map(first.map((position) => [position, '']));
  for (const [position, before] of texts) {
    if (position === count) return [before];
    if (sets[position].size === 0) continue;
    const text = before + String.fromCharCode(mostReadable(sets[position]));
    for (const next of follow[position]) if (!texts.has(next)) texts.set(next, text);
  }
  return [];
}

/** The same path with other letters and digits, so that examples read "abc" and not "aaa". */
function varied(dfa: Dfa, state: number, text: string): string {
  return text.replace(/[^]/g, (char, turn: number) => {
    const [from, byte] = [state, char.charCodeAt(0)];
    state = dfa.step(from, byte);
    const alike = BY_READABILITY.subarray(0, 62).filter(
      (other) => other >> 5 === byte >> 5 && dfa.step(from, other) === state,
    );
    return alike.includes(byte) ? String.fromCharCode(alike[(alike.indexOf(byte) + turn) % alike.length]) : char;
  });
}
