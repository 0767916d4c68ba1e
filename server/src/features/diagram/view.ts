import { NO_STATE } from '../../automata/dense';
import type { Scanner } from '../../scanner/tables';
import { placeOf } from '../../spec/places';
import { conditionNamed, type Spec } from '../../spec/spec';
import { sameLists } from '../../text/lists';
import { counted, quoted } from '../../text/phrases';
import type { Task } from '../../text/task';
import { toDot } from './dot';
import { drawAutomaton, edgeLabel, setText, statesToShow } from './draw-automaton';
import { drawConditions } from './draw-conditions';
import { drawTree } from './draw-tree';
import type { Diagram, DiagramState, Stage, Subject } from './protocol';
import { build, type Built } from './stages';
import { stepsThrough } from './steps';
import { resolve, type Resolved, subjectOfRule } from './subject';

const TABLE_ROWS = 200;
const MOST_LISTED_RULES = 2_000;

export interface Request {
  readonly subject: Subject;
  readonly stage: Stage;
  /** The states to centre a partial picture on. */
  readonly focus: readonly number[];
  /** A byte string. */
  readonly input: string;
}

/** A diagram before layout. */
export type Sketch = Omit<Diagram, 'svg' | 'subjects' | 'input'> & { readonly dot?: string };

export function subjectsOf(spec: Spec): Subject[] {
  return [
    ...[...new Set(spec.conditions.map(({ name }) => name))].map((name): Subject => ({ kind: 'condition', name })),
    ...[...spec.definitions.keys()].map((name): Subject => ({ kind: 'definition', name })),
    ...spec.rules
      .filter(({ eof }) => !eof)
      .slice(0, MOST_LISTED_RULES)
      .map((rule) => subjectOfRule(spec, rule)),
  ];
}

/** Makes diagrams, and keeps the last automaton: stepping and most edits need the same one again. */
export class Sketcher {
  private last?: { readonly key: readonly unknown[]; readonly built: Built };

  *sketch(scanner: Scanner, { subject, stage, focus, input }: Request, budget: number): Task<Sketch> {
    const { spec } = scanner;
    if (stage === 'conditions') return conditionsSketch(spec, subject);
    const resolved = resolve(scanner, subject);
    const key = [
      stage === 'table' ? 'minimal' : stage,
      budget,
      resolved.entries.length,
      ...resolved.parts.flatMap(({ site, rule }) => [site.pattern, rule?.number]),
    ];
    // The tree comes first, because it refuses a subject that is too large to draw.
    const tree = stage === 'tree' ? drawTree(resolved) : undefined;
    const built = this.last && sameLists(this.last.key, key) ? this.last.built : yield* build(resolved, stage, budget);
    this.last = { key, built };
    const { size } = built.graph;
    const all = (from: number, count: number): number[] =>
      Array.from({ length: Math.min(count, size - from) }, (_, i) => from + i);
    const page = TABLE_ROWS * Math.floor(Math.min(focus[0] ?? 0, size - 1) / TABLE_ROWS);
    const shown = stage === 'table' ? all(page, TABLE_ROWS) : tree ? all(0, size) : statesToShow(built, focus);
    const total = tree ? counted(size - resolved.entries.length, 'position') : counted(size, 'state');
    return {
      subject: resolved.subject,
      stage,
      caption: `${resolved.title}: ${total}${shown.length < size ? `, of which ${shown.length} are shown. Click one, or step, to move on` : ''}.`,
      partial: shown.length < size,
      dot: stage === 'table' ? undefined : toDot(tree ?? drawAutomaton(resolved, built, shown)),
      table: stage === 'table' ? tableOf(resolved, built, shown) : undefined,
      states: shown.map((state) => describeState(spec, resolved, built, state)),
      frames: yield* stepsThrough(scanner, resolved, built, input),
    };
  }
}

function describeState(
  spec: Spec,
  { parts, entries, alphabet }: Resolved,
  { graph, routes, nameOf, membersOf }: Built,
  id: number,
): DiagramState {
  const text = routes.textTo(id);
  const accepts = graph.accepts(id).map((index) => parts[index]);
  const sentences = [
    `${nameOf(id)}${membersOf ? ` = ${setText(membersOf(id), 60)}` : ''}.`,
    text === undefined
      ? 'No input reaches it.'
      : text === ''
        ? 'It is reached without input.'
        : `The shortest input that reaches it is ${quoted(alphabet.spell(text), spec.source.codec)}${entries.length > 1 && routes.pathTo(id, Infinity).at(-1) !== graph.starts[0] ? ', within a line' : ''}.`,
    accepts.length > 0 &&
      `It accepts ${accepts[0].label}${
        accepts.length > 1
          ? `, which beats ${accepts
              .slice(1, 6)
              .map(({ label }) => label)
              .join(', ')}`
          : ''
      }.`,
  ];
  const part = accepts[0] ?? parts[nearestPart(graph, id) ?? -1];
  return {
    id,
    name: nameOf(id),
    description: sentences.filter(Boolean).join(' '),
    range: part && placeOf(spec, part.span),
  };
}

/** The pattern that a state is on its way to matching. */
function nearestPart(graph: Built['graph'], state: number): number | undefined {
  const reached = new Set([state]);
  for (const each of reached) {
    if (graph.accepts(each).length > 0) return graph.accepts(each)[0];
    if (reached.size < 500) for (const { to } of graph.edges(each)) reached.add(to);
  }
  return undefined;
}

function tableOf({ parts, alphabet }: Resolved, { dense, nameOf }: Built, states: readonly number[]): Diagram['table'] {
  if (!dense) return undefined;
  const { classes, next, accepts, starts } = dense;
  const cell = (state: number, column: number): string =>
    next[state * classes.length + column] === NO_STATE ? '' : nameOf(next[state * classes.length + column]);
  return {
    columns: ['state', 'accepts', ...classes.map((set) => edgeLabel(set, alphabet, 40))],
    rows: states.map((id) => ({
      id,
      cells: [
        `${starts.includes(id) ? '→ ' : ''}${nameOf(id)}`,
        parts[accepts[id][0]]?.label ?? '',
        ...classes.map((_, column) => cell(id, column)),
      ],
    })),
  };
}

function conditionsSketch(spec: Spec, subject: Subject): Sketch {
  const focus = (subject.kind === 'condition' && conditionNamed(spec, subject.name)) || spec.conditions[0];
  const { drawing, shown } = drawConditions(spec, focus);
  const partial = shown.length < spec.conditions.length;
  const states = shown.map(({ index, name, rules, exclusive, declaration }): DiagramState => {
    const place = declaration ?? spec.marker;
    return {
      id: index,
      name,
      description: `${name} is ${exclusive ? 'exclusive' : 'inclusive'}, with ${counted(rules.length, 'active rule')}.`,
      range: place && placeOf(spec, place),
    };
  });
  const caption = `${counted(spec.conditions.length, 'start condition')}${partial ? `; those next to ${focus.name} are shown. Click one to move on` : ''}.`;
  return { subject, stage: 'conditions', caption, partial, dot: toDot(drawing), states, frames: [] };
}
