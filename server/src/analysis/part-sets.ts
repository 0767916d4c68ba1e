import { ByteSet } from '../automata/byte-set';
import { bytesAt, followSets, type Positions, positionsOf } from '../automata/positions';
import { OPTIONAL, type Regex, type Term, THEN } from '../automata/regex';
import { lowerNode, lowerPattern, regexSize } from '../spec/lower';
import type { Pattern } from '../spec/pattern';

/** Small enough to answer within a hover's time. */
const LARGEST = 30_000;
const MOST_EDGES = 300_000;

export interface PartSets {
  readonly expression: Positions;
  readonly first: ByteSet;
  readonly last: ByteSet;
}

/** The sets of one node, or without one of all that the pattern matches. Nothing if the pattern is too large. */
export function setsOf(pattern: Pattern, node?: number): PartSets | undefined {
  if (regexSize(pattern) > LARGEST) return undefined;
  const expression = positionsOf(
    node === undefined ? lowerPattern(pattern) : lowerNode(pattern.nodes, node),
    MOST_EDGES,
  );
  return (
    expression && {
      expression,
      first: bytesAt(expression, expression.first),
      last: bytesAt(expression, expression.last),
    }
  );
}

/** What can come right after a node. An optional leaf is put behind it as a probe, whose follow set is then the node's. */
export function followOf(pattern: Pattern, node: number): { bytes: ByteSet; end: boolean } | undefined {
  if (regexSize(pattern) > LARGEST) return undefined;
  const probe: Term = { op: 'bytes', set: ByteSet.EMPTY };
  const regex: Regex = lowerPattern(pattern, (index, terms) => index === node && terms.push(probe, OPTIONAL, THEN));
  const expression = positionsOf(regex, MOST_EDGES);
  if (!expression) return undefined;
  const follow = followSets(expression);
  const next = regex
    .flatMap<unknown>((term) => (term.op === 'embedded' ? term.part.sets : term.op === 'bytes' ? term : []))
    .flatMap((term, position) => (term === probe ? follow[position] : []));
  return { bytes: bytesAt(expression, next), end: next.includes(expression.count) };
}
