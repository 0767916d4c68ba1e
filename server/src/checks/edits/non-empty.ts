import { childrenOf, nullableNodes, type Pattern, type PatternNode } from '../../spec/pattern';
import type { Rule } from '../../spec/spec';
import { replacement } from '../../text/span';
import type { Fix } from '../finding';

const MOST_NODES = 400;
const MOST_PARTS = 4;

/** A pattern for the same texts but the empty one, where the pattern's own text is enough to write it. */
function nonEmptyText(nodes: readonly PatternNode[], text: string): string | undefined {
  if (nodes.length > MOST_NODES) return undefined;
  const nullable = nullableNodes(nodes);
  const written = (index: number): string => text.slice(nodes[index].start, nodes[index].end);
  // An empty result stands for a node that matches nothing else.
  const results: (string | undefined)[] = [];
  nodes.forEach((node, index) => {
    const children = childrenOf(nodes, index);
    const parts = children.map((child) => results[child]);
    if (!nullable[index]) results[index] = written(index);
    else if (!node.own || parts.includes(undefined)) results[index] = undefined;
    else if (node.kind === 'repeat') {
      const operator = node.max === Infinity ? '+' : node.max === 1 ? '' : `{1,${node.max}}`;
      results[index] = parts[0] && parts[0] + operator;
    } else if (node.kind === 'group') {
      results[index] =
        parts[0] &&
        text.slice(node.start, nodes[children[0]].start) + parts[0] + text.slice(nodes[children[0]].end, node.end);
    } else if (node.kind === 'choice') results[index] = parts.filter(Boolean).join('|');
    else if (children.length <= MOST_PARTS) {
      // The first part that matches anything, then the rest as they are.
      results[index] = parts
        .map(
          (part, i) =>
            part &&
            part +
              children
                .slice(i + 1)
                .map(written)
                .join(''),
        )
        .filter(Boolean)
        .join('|');
    }
  });
  return results[nodes.length - 1] || undefined;
}

export function nonEmptyHead(
  { written, patternSpan }: Rule,
  { nodes, head }: Pattern,
  preserves: boolean,
): Fix | undefined {
  const text = nonEmptyText(nodes.slice(0, head + 1), written.text);
  const span = { start: patternSpan.start + nodes[head].start, end: patternSpan.start + nodes[head].end };
  return text === undefined
    ? undefined
    : { title: 'Require at least one character', edits: [replacement(span, text)], preserves };
}
