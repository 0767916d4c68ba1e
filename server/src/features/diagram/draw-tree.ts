import { followSets, type Part as Sets, positionsOf } from '../../automata/positions';
import { operandCount, type Term } from '../../automata/regex';
import { LIMITS } from '../../text/limits';
import { Refusal } from '../../text/refusal';
import type { Drawing, Link, Node } from './dot';
import { edgeLabel, setText } from './draw-automaton';
import { regexOf, type Resolved } from './subject';

const MOST_TERMS = 400;
const OPERATORS = {
  empty: 'ε',
  mark: 'ε',
  embedded: 'automaton',
  sequence: '·',
  choice: '|',
  star: '*',
  plus: '+',
  optional: '?',
};

/** A node of the syntax tree. Positions count through all the subject's patterns. */
export interface TreeNode extends Sets {
  readonly label: string;
  readonly children: readonly number[];
  /** For a leaf: its position, and those that can follow it, where `#` is the end. */
  readonly position?: number;
  readonly follow?: readonly (number | '#')[];
  /** For the root of a pattern: the index of its part. */
  readonly part?: number;
}

/** The nodes in postfix order. Repeats such as `{2,3}` are written out. */
export function treeOf({ parts, alphabet }: Resolved): TreeNode[] {
  const regexes = parts.map(regexOf);
  if (regexes.reduce((sum, { length }) => sum + length, 0) > MOST_TERMS)
    throw new Refusal(`The tree passes the limit of ${MOST_TERMS} nodes. Choose a single rule or a definition.`);
  const nodes: TreeNode[] = [];
  let base = 0;
  regexes.forEach((regex, part) => {
    const sets: Sets[] = [];
    const expression = positionsOf(regex, LIMITS.followEdges, (each) => sets.push(each));
    const follow = expression ? followSets(expression) : [];
    const [start, stack] = [base, [] as number[]];
    regex.forEach((term: Term, i) => {
      const [first, last] = [sets[i].first, sets[i].last].map((list) => list.map((position) => start + position));
      const leaf =
        term.op === 'bytes'
          ? {
              follow: follow[base - start].map((next) => (next === follow.length ? '#' : start + next)),
              position: base++,
            }
          : {};
      const label = term.op === 'bytes' ? edgeLabel(term.set, alphabet) : OPERATORS[term.op];
      if (term.op === 'embedded') base += term.part.count;
      const children = stack.splice(stack.length - operandCount(term));
      stack.push(
        nodes.push({
          label,
          children,
          nullable: sets[i].nullable,
          first,
          last,
          ...leaf,
          part: i === regex.length - 1 ? part : undefined,
        }) - 1,
      );
    });
  });
  return nodes;
}

/** A leaf has the id of its state in the position NFA, so that stepping lights it up. */
export function drawTree(resolved: Resolved): Drawing {
  const tree = treeOf(resolved);
  const idOf = (index: number): string =>
    tree[index].position === undefined ? `n${index}` : `s${tree[index].position + resolved.entries.length}`;
  const followOf = (leaves: readonly number[]): (number | '#')[] => [
    ...new Set(tree.filter(({ position }) => leaves.includes(position ?? -1)).flatMap(({ follow }) => follow ?? [])),
  ];
  const nodes = tree.map(({ label, position, nullable, first, last, follow, part }, index): Node => {
    const owner =
      part !== undefined && resolved.parts.length > 1 ? `   (rule ${resolved.parts[part].rule?.number})` : '';
    const lines = [
      (position === undefined ? label : `${position}: ${label}`) + owner,
      `nullable ${nullable ? 'yes' : 'no'}`,
      `first ${setText(first)}`,
      `last ${setText(last)}`,
      `follow ${setText(follow ?? followOf(last))}`,
    ];
    return { id: idOf(index), lines, roles: position === undefined ? ['operator'] : [] };
  });
  const links = tree.flatMap(({ children }, index): Link[] =>
    children.map((child) => ({ from: idOf(index), to: idOf(child) })),
  );
  return { direction: 'TB', nodes, links };
}
