import { printable } from '../../text/phrases';

/** Roles become CSS classes. `entry` is the invisible tail of a start arrow, and `more` a remark at the head of one. */
export type Role = 'accepting' | 'fault' | 'hint' | 'entry' | 'more' | 'operator' | 'inclusive' | 'unknown' | 'focus';

export interface Node {
  readonly id: string;
  readonly lines: readonly string[];
  readonly roles?: readonly Role[];
}

export interface Link {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
  readonly dashed?: boolean;
  readonly fault?: boolean;
  /** `behind` puts the head before the tail, and `beside` both in one rank. */
  readonly place?: 'behind' | 'beside';
}

export interface Drawing {
  readonly direction: 'LR' | 'TB';
  readonly nodes: readonly Node[];
  readonly links: readonly Link[];
}

const AMBER = 'color="#bf8803"';
/** Past this many links, Graphviz is told to settle for a rougher layout. */
const MOST_POLISHED = 250;

/** Text that can stand in XML, but for its markup. */
export function legalText(text: string): string {
  return printable(text).replace(/[\ufffe\uffff]|\p{Cs}/gu, '?');
}

/** Graphviz expands backslash escapes and entities in labels. */
function quote(lines: readonly string[]): string {
  return `"${lines.map((line) => legalText(line).replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}

function shapeOf({ lines, roles = [] }: Node): string {
  if (roles.includes('more')) return 'shape=plaintext';
  if (roles.includes('inclusive') || roles.includes('unknown')) return 'shape=box, style="rounded,dashed"';
  const isRound = lines.length === 1 && /^S?\d{1,2}$/.test(lines[0]);
  return isRound ? 'shape=circle, fixedsize=true, width=0.36, height=0.36' : 'shape=box, style="rounded"';
}

function nodeStatement(node: Node): string {
  const { id, lines, roles = [] } = node;
  if (roles.includes('entry')) return `${id} [shape=plaintext, class="entry", width=0, label=${quote(lines)}];`;
  const attributes = [`id="${id}"`, `class="${roles.join(' ')}"`, `label=${quote(lines)}`, shapeOf(node)];
  if (roles.includes('accepting')) attributes.push('peripheries=2');
  if (roles.includes('fault')) attributes.push(AMBER);
  return `${id} [${attributes.join(', ')}];`;
}

function linkStatement({ from, to, label, dashed, fault, place }: Link): string {
  const attributes = [`class="from-${from} to-${to}${fault ? ' fault' : ''}"`];
  if (label) attributes.push(`label=${quote([label])}`);
  if (dashed) attributes.push('style=dashed');
  if (fault) attributes.push(AMBER);
  if (place === 'behind') return `${to} -> ${from} [${attributes.join(', ')}, dir=back];`;
  const statement = `${from} -> ${to} [${attributes.join(', ')}];`;
  return place === 'beside' ? `{ rank=same; ${statement} }` : statement;
}

export function toDot({ direction, nodes, links }: Drawing): string {
  const isTree = direction === 'TB';
  const statements = [
    `rankdir=${direction}; bgcolor=white; pad=0.1; ${isTree ? 'nodesep=0.25; ranksep=0.3; ordering=out' : 'nodesep=0.1; ranksep=0.12'};`,
    ...(links.length > MOST_POLISHED ? ['nslimit=2; mclimit=0.3;'] : []),
    'node [fontname="Courier", fontsize=12, margin="0.05,0.03", width=0.3, height=0.25];',
    `edge [fontname="Courier", fontsize=12, arrowsize=0.6${isTree ? ', dir=none' : ''}];`,
    ...nodes.map(nodeStatement),
    ...links.map(linkStatement),
  ];
  return `digraph {\n${statements.map((statement) => `  ${statement}\n`).join('')}}\n`;
}
