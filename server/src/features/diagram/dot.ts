import { printable } from '../../text/phrases';

export interface Node {
  readonly id: string;
  readonly lines: readonly string[];
  /** They become CSS classes. `entry` is the invisible tail of a start arrow. */
  readonly roles?: readonly ('accepting' | 'conflict' | 'entry' | 'more' | 'operator' | 'inclusive')[];
}

export interface Link {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
  readonly dashed?: boolean;
}

export interface Drawing {
  readonly direction: 'LR' | 'TB';
  readonly nodes: readonly Node[];
  readonly links: readonly Link[];
}

/** Graphviz expands backslash escapes and entities in labels. */
function quote(lines: readonly string[]): string {
  return `"${lines
    .map((line) =>
      printable(line)
        .replace(/[\\"]/g, '\\$&')
        .replaceAll('&', '&amp;')
        .replace(/[\ufffe\uffff]|\p{Cs}/gu, '?'),
    )
    .join('\\n')}"`;
}

function nodeAttributes({ id, lines, roles = [] }: Node): string {
  if (roles.includes('entry')) return `shape=plaintext, class="entry", label=${quote(lines)}`;
  const isSmall = lines.length === 1 && lines[0].length <= 3;
  const shape = roles.includes('more')
    ? 'shape=plaintext'
    : isSmall
      ? 'shape=circle'
      : `shape=box, style="rounded${roles.includes('inclusive') ? ',dashed' : ''}"`;
  const marks = [roles.includes('accepting') && 'peripheries=2', roles.includes('conflict') && 'color="#d1242f"'];
  return [`id="${id}"`, `class="${roles.join(' ')}"`, `label=${quote(lines)}`, shape, ...marks.filter(Boolean)].join(
    ', ',
  );
}

export function toDot({ direction, nodes, links }: Drawing): string {
  const statements = [
    `rankdir=${direction}; nodesep=0.25; ranksep=0.3; bgcolor=white; pad=0.2${direction === 'TB' ? '; ordering=out' : ''};`,
    'node [fontname="Courier", fontsize=12, margin="0.1,0.05", width=0.4, height=0.4];',
    `edge [fontname="Courier", fontsize=12, arrowsize=0.7${direction === 'TB' ? ', dir=none' : ''}];`,
    ...nodes.map((node) => `${node.id} [${nodeAttributes(node)}];`),
    ...links.map(
      ({ from, to, label, dashed }) =>
        `${from} -> ${to} [class="from-${from} to-${to}", label=${quote([label ?? ''])}${dashed ? ', style=dashed' : ''}];`,
    ),
  ];
  return `digraph {\n${statements.map((statement) => `  ${statement}\n`).join('')}}\n`;
}
