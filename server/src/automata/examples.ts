import { DEAD, Dfa } from './dfa';
import { followSets, type Positions } from './positions';
import { BY_READABILITY, mostReadable } from './readable';

const VISITS_PER_STATE = 3;
const MOST_TEXTS = 2_000;
const MOST_COST = 1_000_000;

/** A few short, readable and non-empty texts that an expression matches, the shortest first. */
export function examplesOf(expression: Positions, wanted: number): string[] {
  const dfa = new Dfa();
  const visits = new Map<number, number>();
  const queue = [{ state: dfa.start([expression]), text: '' }];
  const found: string[] = [];
  let cost = 0;
  for (const { state, text } of queue) {
    if (text !== '' && dfa.accepting[state] && found.push(text) === wanted) break;
    if (queue.length > MOST_TEXTS || cost > MOST_COST) continue;
    for (const sample of dfa.samplesOf(state)) {
      const next = dfa.step(state, sample);
      const count = visits.get(next) ?? 0;
      if (next === DEAD || count === VISITS_PER_STATE) continue;
      visits.set(next, count + 1);
      queue.push({ state: next, text: text + String.fromCharCode(variedByte(dfa, state, sample, text.length)) });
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

/** Another letter or digit with the same move, so that examples read "abc" and not "aaa". */
function variedByte(dfa: Dfa, state: number, sample: number, turn: number): number {
  const next = dfa.step(state, sample);
  const alike = BY_READABILITY.subarray(0, 62).filter(
    (byte) => byte >> 5 === sample >> 5 && dfa.step(state, byte) === next,
  );
  return alike.includes(sample) ? alike[(alike.indexOf(sample) + turn) % alike.length] : sample;
}
