import { ByteSet } from '../../automata/byte-set';
import type { Edge } from '../../automata/graph';
import type { Alphabet } from '../../spec/alphabet';
import type { Spec } from '../../spec/spec';
import { clipped } from '../../text/phrases';
import type { Drawing, Link, Node, Role } from './dot';
import type { Fallback } from './fallbacks';
import { shortName, tokenOf } from './names';
import type { Built } from './stages';
import type { Resolved } from './subject';

const WHOLE_UP_TO = 70;
const NEIGHBOURS = 24;
const PATH_LENGTH = 6;
const SHORT_LABEL = 12;
/** With more moves than this from the start, a picture is far taller than wide. */
const WIDEST_FAN = 10;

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

export interface Look {
  /** Whether each state shows its number and its set, and each edge its long label. */
  readonly sets: boolean;
  readonly fallbacks: readonly Fallback[];
  /** Moves of the second start that one arrow to the first stands for. */
  readonly shared: readonly Edge[];
  readonly isConflict: (state: number) => boolean;
}

/** Among several rules, an accepting state goes by its token. */
export function stateName(
  spec: Spec,
  { parts }: Resolved,
  { graph, nameOf }: Built,
  state: number,
  isFull = false,
): string {
  const [winner] = graph.accepts(state);
  if (winner === undefined || parts.length === 1) return nameOf(state);
  const token = tokenOf(spec, parts[winner].rule);
  return token ? clipped(token, 24) : clipped(parts[winner].label, isFull ? 18 : 8);
}

/** Every label widens a whole column of the picture. A long one that only means "all the rest" says so. */
function shortLabel({ set }: Edge, siblings: readonly Edge[], alphabet: Alphabet): string {
  const label = edgeLabel(set, alphabet, Infinity);
  const isRest = ByteSet.unionOf(siblings.flatMap((edge) => edge.set ?? [])).contains(alphabet.symbols);
  const isWidest = siblings.every((edge) => edge.set === set || (edge.set?.size ?? 0) < (set?.size ?? 0));
  return label.length > SHORT_LABEL && isRest && isWidest ? 'other' : clipped(label, SHORT_LABEL);
}

function stateNode(spec: Spec, resolved: Resolved, built: Built, look: Look, state: number): Node {
  const { graph, dense, nameOf, membersOf } = built;
  const accepts = graph.accepts(state);
  const name = stateName(spec, resolved, built, state, look.sets);
  const signs = look.fallbacks.map(({ sign, sources }) => (sources.has(state) ? sign : '')).join('');
  // The sets of a DFA are made of an NFA's numbers, so those always show.
  const isNumbered = (look.sets || !dense) && name !== nameOf(state);
  const lines = [`${isNumbered ? `${nameOf(state)}: ` : ''}${name}${signs}`];
  if (look.sets && membersOf) lines.push(setText(membersOf(state), 8));
  const roles: Role[] = accepts.length > 0 ? ['accepting'] : [];
  if (look.isConflict(state)) {
    const losers = accepts.slice(1).map((index) => shortName(spec, resolved.parts[index]));
    roles.push('fault');
    lines.push(`beats ${clipped(losers.join(', '), 20)}`);
  }
  return { id: `s${state}`, lines, roles };
}

/** The dead ends that are drawn on the other side of the start, to halve a wide fan. */
function behindStart({ graph, dense }: Built, states: readonly number[]): Set<number> {
  const fan = new Set(graph.starts.flatMap((start) => graph.edges(start).map(({ to }) => to)));
  const ends = new Set([...fan].filter((state) => states.includes(state) && !graph.starts.includes(state)));
  if (!dense || ends.size <= WIDEST_FAN) return new Set();
  const half = ends.size >> 1;
  for (const state of states.filter((each) => !graph.starts.includes(each))) {
    for (const { to } of graph.edges(state).filter((edge) => edge.to !== state)) {
      ends.delete(state);
      ends.delete(to);
    }
  }
  return new Set([...ends].slice(0, half));
}

export function drawAutomaton(
  spec: Spec,
  resolved: Resolved,
  built: Built,
  states: readonly number[],
  look: Look,
): Drawing {
  const { graph } = built;
  const shown = new Set(states);
  const behind = behindStart(built, states);
  const nodes: Node[] = [];
  const links: Link[] = [];
  graph.starts.forEach((state, entry) => {
    if (!shown.has(state)) return;
    const title = graph.starts.length === 1 ? 'start' : ['line start', 'elsewhere'][entry];
    nodes.push({ id: `entry${entry}`, lines: [title], roles: ['entry'] });
    links.push({ from: `entry${entry}`, to: `s${state}`, place: behind.size > 0 ? 'beside' : undefined });
  });
  const shared = graph.starts.every((start) => shown.has(start)) ? look.shared : [];
  if (shared.length > 0)
    links.push({
      from: `s${graph.starts[1]}`,
      to: `s${graph.starts[0]}`,
      label: 'else as',
      dashed: true,
      place: 'beside',
    });
  // A state that very many lead to would bury a partial picture in edges.
  const isPartial = states.length < graph.size;
  const entered = new Map<number, number>();
  for (const state of states) {
    nodes.push(stateNode(spec, resolved, built, look, state));
    let hidden = 0;
    for (const edge of graph.edges(state)) {
      const { set, to } = edge;
      if (shared.includes(edge)) continue;
      if (look.fallbacks.some(({ target, sources }) => target === to && sources.has(state))) continue;
      const count = entered.get(to) ?? 0;
      entered.set(to, count + 1);
      const place = behind.has(to) && to !== state ? 'behind' : undefined;
      const isShort = built.dense && !look.sets && resolved.parts.length > 1;
      const label = isShort
        ? shortLabel(edge, graph.edges(state), resolved.alphabet)
        : edgeLabel(set, resolved.alphabet);
      if (shown.has(to) && (!isPartial || count < 3 || to === state))
        links.push({ from: `s${state}`, to: `s${to}`, label, place });
      else hidden++;
    }
    if (hidden === 0) continue;
    nodes.push({ id: `more${state}`, lines: [`${hidden} more`], roles: ['more'] });
    links.push({ from: `s${state}`, to: `more${state}`, dashed: true });
  }
  return { direction: 'LR', nodes, links };
}
