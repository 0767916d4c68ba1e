import { ByteSet } from '../../automata/byte-set';
import type { Alphabet } from '../../spec/alphabet';
import { clipped } from '../../text/phrases';
import type { Drawing, Link, Node } from './dot';
import type { Built } from './stages';
import type { Part, Resolved } from './subject';

const WHOLE_UP_TO = 70;
const NEIGHBOURS = 24;
const PATH_LENGTH = 6;

/** A character as itself, and anything else as a class. */
export function edgeLabel(set: ByteSet | undefined, alphabet: Alphabet, limit = 28): string {
  if (!set) return 'ε';
  if (set.size === 0) return 'nothing';
  const isPartOfCode = alphabet.codes.length > alphabet.symbols.size && !ByteSet.range(0, 127).contains(set);
  if (set.contains(alphabet.symbols) && !isPartOfCode) return 'any';
  const text = alphabet.classText(set).replace(/^\[(?:\\([-\]^[])|([^ \\^]|\\.|\\x..))\]$/u, '$1$2');
  if (!isPartOfCode) return clipped(text, limit);
  return clipped(`${alphabet.symbols.contains(set) ? 'start' : 'rest'} of ${text}`, limit);
}

export function setText(members: readonly (string | number)[], most = 12): string {
  return `{${(members.length > most ? [...members.slice(0, most - 1), '…'] : members).join(',')}}`;
}

/** All states of a small automaton. Of a large one, the way to the focus and what lies just beyond it. */
export function statesToShow({ graph, routes }: Built, focus: readonly number[]): number[] {
  if (graph.size <= WHOLE_UP_TO) return Array.from({ length: graph.size }, (_, state) => state);
  const valid = focus.filter((state) => state >= 0 && state < graph.size);
  const ahead = new Set((valid.length > 0 ? valid : graph.starts).slice(0, NEIGHBOURS));
  const path = routes.pathTo([...ahead][0], PATH_LENGTH);
  for (const state of ahead)
    for (const { to } of graph.edges(state)) if (ahead.size < NEIGHBOURS - path.length) ahead.add(to);
  return [...new Set([...path.reverse(), ...ahead])];
}

function acceptLines(parts: readonly Part[], accepts: readonly number[]): string[] {
  const [winner, ...losers] = accepts.map((index) => parts[index]);
  if (!winner || parts.length === 1) return [];
  const numbers = losers
    .slice(0, 3)
    .map(({ rule }) => rule?.number)
    .join(', ');
  return [
    `${winner.rule?.number}: ${clipped(winner.label, 18)}`,
    ...(losers.length > 0 ? [`beats ${numbers}${losers.length > 3 ? ', …' : ''}`] : []),
  ];
}

export function drawAutomaton(
  { parts, alphabet }: Resolved,
  { graph, nameOf, membersOf }: Built,
  states: readonly number[],
): Drawing {
  const shown = new Set(states);
  const nodes: Node[] = [];
  const links: Link[] = [];
  graph.starts.forEach((state, entry) => {
    if (!shown.has(state)) return;
    nodes.push({
      id: `entry${entry}`,
      lines: [graph.starts.length === 1 ? '' : entry === 0 ? 'line start' : 'elsewhere'],
      roles: ['entry'],
    });
    links.push({ from: `entry${entry}`, to: `s${state}` });
  });
  // A state that very many lead to, like that of identifiers among keywords, would bury a partial picture in edges.
  const isPartial = states.length < graph.size;
  const entered = new Map<number, number>();
  for (const state of states) {
    const accepts = graph.accepts(state);
    const roles =
      accepts.length > 1 ? (['accepting', 'conflict'] as const) : accepts.length > 0 ? (['accepting'] as const) : [];
    nodes.push({
      id: `s${state}`,
      lines: [nameOf(state), ...(membersOf ? [setText(membersOf(state), 6)] : []), ...acceptLines(parts, accepts)],
      roles,
    });
    let hidden = 0;
    for (const { set, to } of graph.edges(state)) {
      const count = entered.get(to) ?? 0;
      entered.set(to, count + 1);
      if (shown.has(to) && (!isPartial || count < 3 || to === state))
        links.push({ from: `s${state}`, to: `s${to}`, label: edgeLabel(set, alphabet) });
      else hidden++;
    }
    if (hidden === 0) continue;
    nodes.push({ id: `more${state}`, lines: [`${hidden} more`], roles: ['more'] });
    links.push({ from: `s${state}`, to: `more${state}`, dashed: true });
  }
  return { direction: 'LR', nodes, links };
}
