// Questions about what kind of pattern a rule has.

import type { ByteSet } from '../automata/byte-set';
import { bytesAt, type Positions } from '../automata/positions';
import type { Alphabet } from '../spec/alphabet';
import { memoized } from '../text/memo';

/** The bytes of an expression that matches only single bytes. */
const singleBytesOf = memoized((expression: Positions): ByteSet | undefined => {
  const { nullable, edges, count, first } = expression;
  return !nullable && edges.every((position, i) => i % 2 === 0 || position === count)
    ? bytesAt(expression, first)
    : undefined;
});

/** `.`, `.|\n` and their like. */
export function isCatchAll(expression: Positions | undefined, alphabet: Alphabet, of = alphabet.dot): boolean {
  if (!expression) return false;
  const bytes = singleBytesOf(expression) ?? singleCodesOf(expression, alphabet);
  return bytes !== undefined && bytes.size >= of.size && bytes.contains(of);
}

/** The first symbols of an expression that matches single characters, where some have several symbols. */
function singleCodesOf(expression: Positions, { symbols, codes }: Alphabet): ByteSet | undefined {
  const { nullable, edges, count, first, sets } = expression;
  if (nullable || codes.length === symbols.size) return undefined;
  const endsOrGoesOn = (position: number): boolean => position === count || symbols.minus(sets[position]) === symbols;
  return edges.every((position, i) => i % 2 === 0 || endsOrGoesOn(position)) ? bytesAt(expression, first) : undefined;
}

/** Whether it can begin with most bytes, as `[^"\n]+` can. */
export function isGeneral(expression: Positions | undefined): boolean {
  return expression?.first.some((position) => expression.sets[position].size > 100) === true;
}

/** Whether it matches single bytes only, as `[-+*]` does. */
export function isOneByte(expression: Positions | undefined): boolean {
  return expression !== undefined && singleBytesOf(expression) !== undefined;
}

/** Positions count from left to right, so only a loop leads back. */
export const hasNoLoop = memoized(({ edges }: Positions): boolean =>
  edges.every((position, i) => i % 2 === 0 || position > edges[i - 1]),
);

/** `\\.` and its like: a fixed start, and then nearly any byte. */
export function endsInAnyByte(expression: Positions): boolean {
  return hasNoLoop(expression) && expression.last.some((position) => expression.sets[position].size > 100);
}

/** One byte, or one letter in both cases. */
function isSpelled(set: ByteSet): boolean {
  if (set.size !== 2) return set.size === 1;
  const [upper, lower] = set.members();
  return upper >= 65 && upper <= 90 && lower === upper + 32;
}

/** The fewest bytes that any match has spelled out in the pattern: 4 for `GO" "*TO`, and 0 for `[a-z]+`. */
export const spelledLength = memoized(({ first, sets, edges, count, nullable }: Positions): number => {
  const follow = sets.map((): number[] => []);
  for (let i = 0; i < edges.length; i += 2) follow[edges[i]].push(edges[i + 1]);
  const seen = new Set<number>();
  let length = 0;
  for (let level = nullable ? [] : [...first]; level.length > 0; length++) {
    const next: number[] = [];
    for (const position of level) {
      if (position === count) return length;
      if (seen.has(position)) continue;
      seen.add(position);
      const queue = isSpelled(sets[position]) ? next : level;
      for (const follower of follow[position]) queue.push(follower);
    }
    level = next;
  }
  return 0;
});

/** Whether it is a list of words, each spelled out. */
export function isWordList(expression: Positions): boolean {
  return hasNoLoop(expression) && expression.sets.every(isSpelled);
}

/** Whether two expressions begin with the same bytes. */
export function beginAlike(a: Positions, b: Positions): boolean {
  const [first, second] = [bytesAt(a, a.first), bytesAt(b, b.first)];
  return first.contains(second) && second.contains(first);
}
