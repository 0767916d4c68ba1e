import { NO_STATE } from '../../automata/dense';
import type { Diagnostic } from '../../checks/run';
import type { Scanner } from '../../scanner/tables';
import type { Spec } from '../../spec/spec';
import { sameLists } from '../../text/lists';
import { counted } from '../../text/phrases';
import type { Task } from '../../text/task';
import { conditionsSketch } from './conditions-view';
import { describeState } from './describe-state';
import { toDot } from './dot';
import { drawAutomaton, edgeLabel, stateName, statesToShow } from './draw-automaton';
import { drawTree } from './draw-tree';
import { fallbacksAmong, sharedByStarts } from './fallbacks';
import { conflictsIn, isFault, noteOf } from './findings';
import { shortName } from './names';
import type { Diagram, DiagramRequest, Extra, LegendEntry, Sketch, Subject } from './protocol';
import { railroadSketch } from './railroad/sketch';
import { build, type Built } from './stages';
import { stepsThrough } from './steps';
import { resolve, type Resolved } from './subject';

const TABLE_ROWS = 200;
const MOST_RAILROADS = 60;

/** Here `input` is a byte string. */
export type Request = Omit<DiagramRequest, 'position'> & { readonly subject: Subject };

/** Makes diagrams, and keeps the last automaton: stepping and most edits need the same one again. */
export class Sketcher {
  private last?: { readonly key: readonly unknown[]; readonly built: Built };

  *sketch(scanner: Scanner, request: Request, budget: number, findings: readonly Diagnostic[] = []): Task<Sketch> {
    const { spec } = scanner;
    const { subject, stage, focus, input, extras = [] } = request;
    if (stage === 'conditions') return yield* conditionsSketch(spec, subject, findings, extras.includes('arrows'));
    const resolved = resolve(scanner, subject);
    if (stage === 'railroad')
      return yield* railroadSketch(spec, resolved, extras.includes('definitions'), MOST_RAILROADS);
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
    const conflictsOf = conflictsIn(resolved, built, findings);
    const states = [];
    for (const state of shown) {
      states.push(describeState(spec, resolved, built, state, conflictsOf(state)));
      yield;
    }
    const common = {
      subject: resolved.subject,
      stage,
      caption: `${resolved.title}: ${total}${shown.length < size ? `, of which ${shown.length} are shown. Click one, or step, to move on` : ''}.`,
      partial: shown.length < size,
      states,
      frames: yield* stepsThrough(scanner, resolved, built, input),
    };
    if (stage === 'table') return { ...common, table: tableOf(spec, resolved, built, shown) };
    if (tree) return { ...common, dot: toDot(tree) };
    return { ...common, ...automatonPicture(spec, resolved, built, shown, extras, conflictsOf) };
  }
}

function automatonPicture(
  spec: Spec,
  resolved: Resolved,
  built: Built,
  shown: readonly number[],
  extras: readonly Extra[],
  conflictsOf: (state: number) => readonly Diagnostic[],
): Pick<Sketch, 'dot' | 'legend' | 'notes' | 'extras'> {
  const foldable = built.dense ? fallbacksAmong(built.graph, shown) : [];
  const fallbacks = extras.includes('arrows') ? [] : foldable;
  const sharable = built.dense ? sharedByStarts(built.graph) : [];
  const shared = extras.includes('arrows') ? [] : sharable;
  const conflicts = [...new Set(shown.flatMap(conflictsOf))].filter(isFault);
  const isConflict = (state: number): boolean => conflictsOf(state).some(isFault);
  const legend: LegendEntry[] = [
    { mark: 'accepting', text: resolved.parts.length > 1 ? 'a match, with its token' : 'a match' },
  ];
  if (conflicts.length > 0) legend.push({ mark: 'fault', text: 'a reported conflict' });
  for (const { sign, set, target } of fallbacks) {
    const name = stateName(spec, resolved, built, target);
    legend.push({
      mark: 'sign',
      sign,
      text: `any other ${edgeLabel(set, resolved.alphabet)} leads to the ${name} that loops`,
    });
  }
  if (shared.length > 0 && built.graph.starts.every((start) => shown.includes(start)))
    legend.push({ mark: 'sign', sign: 'else as', text: 'all other moves are those of the line start' });
  const offered: Extra[] = built.dense ? ['sets'] : [];
  return {
    dot: toDot(
      drawAutomaton(spec, resolved, built, shown, { sets: extras.includes('sets'), fallbacks, shared, isConflict }),
    ),
    legend,
    notes: conflicts.map((finding) => noteOf(spec, finding)),
    extras: foldable.length + sharable.length > 0 ? [...offered, 'arrows'] : offered,
  };
}

function tableOf(
  spec: Spec,
  { parts, alphabet }: Resolved,
  { dense, nameOf }: Built,
  states: readonly number[],
): Diagram['table'] {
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
        accepts[id].length > 0 ? shortName(spec, parts[accepts[id][0]]) : '',
        ...classes.map((_, column) => cell(id, column)),
      ],
    })),
  };
}
