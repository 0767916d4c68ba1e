// Questions about what kind of pattern a rule has.

import { ByteSet } from '../automata/byte-set';
import { bytesAt, type Positions } from '../automata/positions';
import { memoized } from '../text/recent';

/** The bytes of an expression that matches only single bytes. */
const singleBytesOf = memoized((expression: Positions): ByteSet | undefined => {
  const { nullable, edges, count, first } = expression;
  return !nullable && edges.every((position, i) => i % 2 === 0 || position === count)
    ? bytesAt(expression, first)
    : undefined;
});

/** `.`, `.|\n` and their like. */
export function isCatchAll(expression: Positions | undefined, alphabet: ByteSet): boolean {
  const bytes = expression && singleBytesOf(expression);
  return bytes !== undefined && bytes.contains(alphabet.minus(ByteSet.single(10)));
}

/** Whether it can begin with most bytes, as `[^"\n]+` can. */
export function isGeneral(expression: Positions | undefined): boolean {
  return expression?.first.some((position) => expression.sets[position].size > 100) === true;
}
