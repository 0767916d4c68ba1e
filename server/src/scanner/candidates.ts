import type { Label } from '../automata/dfa';
import type { Alphabet } from '../spec/alphabet';
import { HEAD_END } from '../spec/lower';
import type { Cut } from '../spec/pattern';
import { type Condition, type Rule, takesEmptyMatches } from '../spec/spec';
import type { Muncher } from './munch';
import type { Scanner } from './tables';

/** A place in the input at which a match begins. */
export interface Origin {
  /** In symbols. */
  readonly input: Uint8Array;
  readonly from: number;
  readonly condition: Condition;
  readonly atLineStart: boolean;
}

/** `end` includes trailing context. */
export interface Candidate {
  readonly rule: Rule;
  readonly end: number;
}

/** Every match that counts, up to `limit`, in the order in which the scanner tries them: longest first, then earliest rule. */
export function* candidates(
  { spec, tables }: Scanner,
  muncher: Muncher,
  origin: Origin,
  limit: number,
): Generator<Candidate, void> {
  const { input, from, condition, atLineStart } = origin;
  const table = tables[condition.index];
  const labels: Label[] = [];
  muncher.retrace(table.entry(atLineStart), input, from, limit, (state) => labels.push(muncher.dfa.label(state)));
  for (let length = labels.length - 1; length >= (takesEmptyMatches(spec) ? 0 : 1); length--) {
    for (const slot of table.accepting(labels[length])) yield { rule: condition.rules[slot], end: from + length };
  }
}

/** Where the default rule's token ends. */
export const afterOne = ({ spec }: Scanner, { input, from }: Origin): number => spec.alphabet.skip(input, from, 1);

/** Where the token ends once trailing context is cut off. */
export function tokenEnd(scanner: Scanner, muncher: Muncher, origin: Origin, candidate: Candidate): number {
  return Math.max(origin.from, Math.min(cutOf(scanner, muncher, origin, candidate), origin.input.length));
}

/** The same, but before the match or beyond the input where the generator's scanner fails to cut. */
export function cutOf(
  { spec, expressions }: Scanner,
  muncher: Muncher,
  origin: Origin,
  { rule, end }: Candidate,
): number {
  const { alphabet } = spec;
  const cut = rule.pattern?.cut;
  const expression = expressions[rule.number - 1];
  if (cut?.kind === 'head') return alphabet.skip(origin.input, origin.from, cut.length);
  if (cut?.kind === 'tail') return alphabet.skip(origin.input, end, -cut.length);
  if (cut?.kind === 'search') return searchedCut(alphabet, muncher, origin, cut, end);
  if (cut?.kind !== 'variable' || !expression) return end;
  // Flex cuts variable context at the last end of the head, whether or not the tail follows there.
  let headEnd = origin.from;
  muncher.retrace([expression], origin.input, origin.from, end, (state, at) => {
    if (muncher.dfa.label(state).marks.some(({ tag }) => tag === HEAD_END)) headEnd = at;
  });
  return headEnd;
}

function searchedCut(
  alphabet: Alphabet,
  muncher: Muncher,
  { input, from }: Origin,
  { head, tails }: Cut & { kind: 'search' },
  end: number,
): number {
  const headEnds = new Set<number>();
  muncher.retrace([head], input, from, end, (state, at) => muncher.dfa.accepting[state] && headEnds.add(at));
  const turned = input.subarray(from, end).toReversed();
  for (const { backwards, length } of tails) {
    let shortest = Infinity;
    muncher.retrace([backwards], turned, 0, turned.length, (state, read) => {
      if (muncher.dfa.accepting[state] && headEnds.has(end - read)) shortest = Math.min(shortest, read);
    });
    if (shortest < Infinity) return length === undefined ? end - shortest : alphabet.skip(input, end, -length);
  }
  return -1;
}
