import type { ByteSet } from '../automata/byte-set';
import type { Positions } from '../automata/positions';
import type { Regex } from '../automata/regex';
import type { CodePoints } from '../text/code-points';
import { memoized } from '../text/memo';
import type { Span } from '../text/span';
import type { Task } from '../text/task';
import type { Characters } from './characters';
import type { RepeatForm } from './written';

export type NodeShape =
  /** One character. If its code can have several symbols, `set` holds the first ones and `terms` matches the whole. */
  | { readonly kind: 'bytes'; readonly set: ByteSet; readonly terms?: Regex; readonly form: 'byte' | 'class' | 'dot' }
  /** A complement or the like. It has no operands, since what holds for a part of it need not hold for the whole. */
  | { readonly kind: 'automaton'; readonly part: Positions }
  /** The operands of a string are its bytes; `""` has none. */
  | { readonly kind: 'string' | 'sequence' | 'choice'; readonly count: number }
  | { readonly kind: 'repeat'; readonly min: number; readonly max: number; readonly form: RepeatForm }
  | { readonly kind: 'group' };

/** The span is in the pattern's own text: whatever comes from a definition has the span of its `{name}`. */
export type PatternNode = NodeShape &
  Span & {
    /** The index of the first node of this node's subtree. */
    readonly from: number;
    /** Whether the node is written in the pattern itself. */
    readonly own: boolean;
  };

/** A pattern with its definitions inserted. The nodes are in postfix order: the head's, then the tail's. */
export interface PatternTree {
  readonly nodes: readonly PatternNode[];
  readonly anchored: boolean;
  /** The index of the root of what precedes the trailing context. It is the last node when there is none. */
  readonly head: number;
  readonly context?: 'slash' | 'dollar';
}

/** The indices of a node's operands, left to right. */
export function childrenOf(nodes: readonly PatternNode[], index: number): number[] {
  const children = [];
  for (let child = index - 1; child >= nodes[index].from; child = nodes[child].from - 1) children.push(child);
  return children.reverse();
}

/** The index of each node's operator; -1 for a root. */
export function parentsOf(nodes: readonly PatternNode[]): number[] {
  const parents = nodes.map(() => -1);
  for (let index = 0; index < nodes.length; index++)
    for (let child = index - 1; child >= nodes[index].from; child = nodes[child].from - 1) parents[child] = index;
  return parents;
}

/** Computes a value for each node from those of its operands. */
export function foldNodes<T>(
  nodes: readonly PatternNode[],
  compute: (node: PatternNode, operands: T[], index: number) => T,
): T[] {
  const values: T[] = [];
  const none: T[] = [];
  nodes.forEach((node, index) => {
    values.push(
      compute(node, node.from === index ? none : childrenOf(nodes, index).map((child) => values[child]), index),
    );
  });
  return values;
}

export function nullableNodes(nodes: readonly PatternNode[]): boolean[] {
  const nullable: boolean[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    let result = node.kind === 'automaton' ? node.part.nullable : node.kind !== 'bytes' && node.kind !== 'choice';
    for (let child = index - 1; child >= node.from; child = nodes[child].from - 1)
      result = node.kind === 'choice' ? result || nullable[child] : result && nullable[child];
    nullable.push(result || (node.kind === 'repeat' && node.min === 0));
  }
  return nullable;
}

/** Whether a pattern with trailing context can leave its token empty. */
export const hasEmptyHead = memoized(
  ({ nodes, head, context }: PatternTree): boolean => context !== undefined && nullableNodes(nodes)[head],
);

/** The nodes whose text holds the byte at `offset`, innermost first, and one for each distinct span. */
export function nodesAt({ nodes }: PatternTree, offset: number): number[] {
  const found: number[] = [];
  nodes.forEach(({ start, end }, index) => {
    if (offset < start || offset >= end) return;
    const inner = found.length > 0 ? nodes[found[found.length - 1]] : undefined;
    if (inner?.start === start && inner.end === end) found.pop();
    found.push(index);
  });
  return found;
}

/** How the scanner finds the end of the token within a match that includes trailing context. */
export type Cut =
  | { readonly kind: 'none' | 'variable' }
  /** The head, or else the tail, is `length` characters long. */
  | { readonly kind: 'head' | 'tail'; readonly length: number }
  /** The first of the tails that can follow the head decides. */
  | { readonly kind: 'search'; readonly head: Positions; readonly tails: readonly Tail[] };

/** It gives back `length` characters, or without a length as few as it can. */
export interface Tail {
  readonly backwards: Positions;
  readonly length?: number;
}

/** A rule's meaning apart from its place. The object lasts as long as its text and its definitions stay the same. */
export interface Pattern extends PatternTree {
  readonly cut: Cut;
  /** Only if its symbols stand for classes of characters. `over` gives the same nodes in another alphabet that respects `sets`. */
  readonly coding?: {
    readonly alphabet: Characters;
    readonly sets: () => readonly CodePoints[];
    readonly over: (alphabet: Characters) => Task<Pattern | undefined>;
  };
}

/** Whether the pattern spells out the one text that it matches, give or take case. */
export function isLiteral({ nodes, context }: Pattern): boolean {
  return (
    !context &&
    nodes.every(
      (node) =>
        node.own &&
        (node.kind === 'bytes'
          ? node.form === 'byte'
          : node.kind === 'string' || node.kind === 'sequence' || node.kind === 'group'),
    )
  );
}
