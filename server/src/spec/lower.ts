// From flex's patterns to the plain expressions that the automata know.

import { EMPTY, leaf, OPTIONAL, PLUS, type Regex, STAR, type Term, THEN } from '../automata/regex';
import { memoized } from '../text/memo';
import { nullableNodes, parentsOf, type Pattern, type PatternNode } from './pattern';

/** Marks the end of the head of a rule with variable trailing context. */
export const HEAD_END = 0;
/** Marks the places that flex counts as being inside such a rule's tail. */
export const IN_TAIL = 1;

/** Sees the terms so far after each node, whose own begin at `start`, and may change the node's. */
export type Rewrite = (index: number, terms: Term[], start: number) => void;

function ownSize(node: PatternNode): number {
  if (node.kind === 'automaton') return node.part.count + 1;
  return node.kind === 'bytes' && node.terms ? node.terms.length : 1;
}

/** How many terms a node lowers to, found without writing any repeat out. */
export function sizeOfNode(nodes: readonly PatternNode[], root: number): number {
  const sizes: number[] = [];
  for (let index = nodes[root].from; index <= root; index++) {
    const node = nodes[index];
    let operands = 0;
    for (let child = index - 1; child >= node.from; child = nodes[child].from - 1) operands += sizes.pop() ?? 0;
    const copies = node.kind === 'repeat' ? Math.max(1, node.max === Infinity ? node.min : node.max) : 1;
    sizes.push(copies * (operands + (copies > 1 ? 2 : ownSize(node))));
  }
  return sizes[0];
}

export const regexSize = memoized(
  ({ nodes, head, context }: Pattern): number =>
    sizeOfNode(nodes, head) + (context ? sizeOfNode(nodes, nodes.length - 1) : 0),
);

/** The expression of one node. Check `regexSize` first. */
export function lowerNode(nodes: readonly PatternNode[], root: number, rewrite?: Rewrite): Term[] {
  const terms: Term[] = [];
  const { from } = nodes[root];
  const starts: number[] = [];
  for (let index = from; index <= root; index++) {
    const node = nodes[index];
    starts.push(terms.length);
    const start = starts[node.from - from];
    if (node.kind === 'bytes' && node.terms) for (const term of node.terms) terms.push(term);
    else if (node.kind === 'bytes') terms.push(leaf(node.set));
    else if (node.kind === 'automaton') terms.push({ op: 'embedded', part: node.part });
    else if (node.kind === 'repeat') repeat(terms, start, node.min, node.max);
    else if (node.kind !== 'group' && node.count !== 1) {
      terms.push(node.count === 0 ? EMPTY : { op: node.kind === 'choice' ? 'choice' : 'sequence', count: node.count });
    }
    rewrite?.(index, terms, start);
  }
  return terms;
}

/** `a{2,4}` becomes `aa(a(a)?)?`. Nesting the optional copies keeps the follow sets small. */
function repeat(terms: Term[], start: number, min: number, max: number): void {
  // A number that was stored beside Infinity is a float to the engine, and would make one of every count.
  const copies = (max === Infinity ? Math.max(min, 1) : max) | 0;
  const end = terms.length;
  for (let copy = 1; copy < copies; copy++) for (let i = start; i < end; i++) terms.push(terms[i]);
  let parts = copies;
  if (max === Infinity) terms.push(min === 0 ? STAR : PLUS);
  else if (max > min) {
    terms.push(OPTIONAL);
    for (parts = copies; parts > min + 1; parts--) terms.push(THEN, OPTIONAL);
  }
  if (parts > 1) terms.push({ op: 'sequence', count: parts });
}

/** Everything that a rule matches, trailing context included. */
export function lowerPattern({ nodes, head, context }: Pattern, rewrite?: Rewrite): Regex {
  const terms = lowerNode(nodes, head, rewrite);
  return context ? terms.concat(lowerNode(nodes, nodes.length - 1, rewrite), THEN) : terms;
}

/** The same, with the marks that variable trailing context needs. */
export function lowerRule(pattern: Pattern): Regex {
  if (pattern.cut.kind !== 'variable') return lowerPattern(pattern);
  const { nodes, head, context } = pattern;
  const inTail: Term = { op: 'mark', tag: IN_TAIL };
  const quiet = quietLeaves(pattern);
  return lowerPattern(pattern, (index, terms) => {
    if (index === head) terms.push({ op: 'mark', tag: HEAD_END }, THEN);
    if (index === head ? context === 'dollar' : index > head && nodes[index].kind === 'bytes' && !quiet(index))
      terms.push(inTail, THEN);
  });
}

/**
 * Flex does not count the states that the tail reaches before it reads anything. A leaf leads back to one of those when
 * it ends an optional part, or a branch of a nullable choice, that can stand at the very start of the tail.
 */
function quietLeaves({ nodes }: Pattern): (leaf: number) => boolean {
  const parents = parentsOf(nodes);
  const nullable = nullableNodes(nodes);
  const atStart: boolean[] = [];
  const quiet: boolean[] = [];
  for (let index = nodes.length - 1; index >= 0; index--) {
    const parent = parents[index];
    if (parent < 0) {
      [atStart[index], quiet[index]] = [true, false];
      continue;
    }
    const operator = nodes[parent];
    const ordered = operator.kind === 'sequence' || operator.kind === 'string';
    let reachable = atStart[parent];
    for (let left = nodes[index].from - 1; ordered && reachable && left >= operator.from; left = nodes[left].from - 1)
      reachable = nullable[left];
    atStart[index] = reachable;
    if (operator.kind === 'repeat')
      quiet[index] = operator.max === 1 && operator.min === 0 && operator.form === 'operator' && atStart[parent];
    else if (operator.kind === 'choice' && nullable[parent] && atStart[parent]) quiet[index] = true;
    else quiet[index] = quiet[parent] && (!ordered || index === parent - 1);
  }
  return (leaf) => quiet[leaf];
}
