import type { Graph } from '../../automata/graph';
import type { Diagnostic } from '../../checks/run';
import { placeOf } from '../../spec/places';
import type { Spec } from '../../spec/spec';
import { listed, quoted } from '../../text/phrases';
import { edgeLabel, setText } from './draw-automaton';
import { noteOf } from './findings';
import { longName } from './names';
import type { DiagramState } from './protocol';
import type { Built } from './stages';
import type { Resolved } from './subject';

export function describeState(
  spec: Spec,
  resolved: Resolved,
  built: Built,
  id: number,
  findings: readonly Diagnostic[],
): DiagramState {
  const { parts, alphabet } = resolved;
  const { graph, nameOf, membersOf } = built;
  const accepts = graph.accepts(id).map((index) => parts[index]);
  const [winner, ...losers] = accepts.map((part) => longName(spec, part));
  const moves = graph.edges(id).map(({ set, to }) => `${edgeLabel(set, alphabet)} → ${nameOf(to)}`);
  const sentences = [
    `${nameOf(id)}${membersOf ? ` = ${setText(membersOf(id), 60)}` : ''}.`,
    howReached(spec, resolved, built, id),
    winner &&
      `Text that ends here goes to ${winner}${losers.length > 0 ? `, which comes before ${listed(losers, 4)}` : ''}.`,
    moves.length > 0 && `Moves: ${listed(moves, 30)}.`,
  ];
  const part = accepts[0] ?? parts[nearestPart(graph, id) ?? -1];
  return {
    id,
    name: nameOf(id),
    description: sentences.filter(Boolean).join(' '),
    range: part && placeOf(spec, part.span),
    notes: findings.map((finding) => noteOf(spec, finding)),
  };
}

function howReached(spec: Spec, { entries, alphabet }: Resolved, { graph, routes }: Built, id: number): string {
  const text = routes.textTo(id);
  if (text === undefined) return 'No input reaches it.';
  if (text === '') return 'It is reached without input.';
  const isMidLine = entries.length > 1 && routes.pathTo(id, Infinity).at(-1) !== graph.starts[0];
  return `The shortest input that reaches it is ${quoted(alphabet.spell(text), spec.source.codec)}${isMidLine ? ', within a line' : ''}.`;
}

/** The pattern that a state is on its way to matching. */
function nearestPart(graph: Graph, state: number): number | undefined {
  const reached = new Set([state]);
  for (const each of reached) {
    if (graph.accepts(each).length > 0) return graph.accepts(each)[0];
    if (reached.size < 500) for (const { to } of graph.edges(each)) reached.add(to);
  }
  return undefined;
}
