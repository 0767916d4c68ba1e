import type { ByteSet } from '../../automata/byte-set';
import type { Diagnostic } from '../../checks/run';
import type { Scanner } from '../../scanner/tables';
import type { Alphabet } from '../../spec/alphabet';
import { Characters } from '../../spec/characters';
import type { Rule } from '../../spec/spec';
import type { Task } from '../../text/task';
import { MOST_LABELLED } from '../diagram/conditions-view';
import { toDot } from '../diagram/dot';
import { drawAutomaton, edgeLabel, statesToShow } from '../diagram/draw-automaton';
import { drawConditions } from '../diagram/draw-conditions';
import { drawTree, treeOf } from '../diagram/draw-tree';
import { conditionFaults, conflictsIn, isFault } from '../diagram/findings';
import type { Subject } from '../diagram/protocol';
import { railroadSketch } from '../diagram/railroad/sketch';
import { build } from '../diagram/stages';
import { resolve } from '../diagram/subject';
import { conditionSwitches, type Switch } from '../diagram/switches';

export const STAGES = [
  'railroad',
  'tree',
  'thompson',
  'thompson-dfa',
  'positions',
  'dfa',
  'minimal',
  'conditions',
] as const;
export type ExportedStage = (typeof STAGES)[number];
type GraphStage = Exclude<ExportedStage, 'railroad'>;

/** Past this, laying out a whole automaton takes too long and shows too little. */
const MOST_LAID_OUT = 150;

export function* exportRailroad(scanner: Scanner, subject: Subject): Task<string> {
  return (yield* railroadSketch(scanner.spec, resolve(scanner, subject), false, Infinity)).svg;
}

/** `forLayout` keeps the picture small enough to lay out, and `omitted` then counts the states that were left out. */
export function* exportDot(
  scanner: Scanner,
  subject: Subject,
  stage: GraphStage,
  budget: number,
  forLayout: boolean,
  findings: readonly Diagnostic[],
): Task<{ dot: string; omitted: number }> {
  const { spec } = scanner;
  if (stage === 'conditions') {
    const labelled = !forLayout || spec.conditions.length <= MOST_LABELLED;
    const drawing = drawConditions(spec, yield* conditionSwitches(spec), conditionFaults(spec, findings), { labelled });
    return { dot: toDot(drawing), omitted: 0 };
  }
  const resolved = resolve(scanner, subject);
  if (stage === 'tree') return { dot: toDot(drawTree(resolved)), omitted: 0 };
  const built = yield* build(resolved, stage, budget);
  const { size } = built.graph;
  const states =
    forLayout && size > MOST_LAID_OUT ? statesToShow(built, []) : Array.from({ length: size }, (_, state) => state);
  const conflictsOf = conflictsIn(resolved, built, findings);
  // A file has no legend and no states to click, so it holds every arrow and every set.
  const look = {
    sets: true,
    fallbacks: [],
    shared: [],
    isConflict: (state: number) => conflictsOf(state).some(isFault),
  };
  return { dot: toDot(drawAutomaton(spec, resolved, built, states, look)), omitted: size - states.length };
}

/** The switches of a condition that name no target make one entry. */
function switchesAsJson(switches: readonly Switch[]): object[] {
  const entries = new Map<string, { from: string; to: string | null; rules: number[]; unknown?: number[] }>();
  const numbers = (rules: readonly Rule[]): number[] => rules.map(({ number }) => number);
  for (const { from, to, rules } of switches) {
    const target = typeof to === 'string' ? undefined : to;
    const key = `${from.index} ${target?.index}`;
    const known = entries.get(key);
    entries.set(key, {
      from: from.name,
      to: target?.name ?? null,
      rules: known ? [...new Set([...known.rules, ...numbers(rules)])].sort((a, b) => a - b) : numbers(rules),
      unknown: to === 'unknown' ? numbers(rules) : known?.unknown,
    });
  }
  return [...entries.values()];
}

/** The members as inclusive ranges. */
export function rangesOf(set: ByteSet): [number, number][] {
  const ranges: [number, number][] = [];
  for (const byte of set.members()) {
    if (set.has(byte - 1)) ranges[ranges.length - 1][1] = byte;
    else ranges.push([byte, byte]);
  }
  return ranges;
}

/** What an edge reads, as inclusive ranges. */
function membersOf(set: ByteSet | undefined, alphabet: Alphabet): object {
  if (!(alphabet instanceof Characters)) return { bytes: set ? rangesOf(set) : null };
  const bounds = set && alphabet.charactersOf(set).bounds;
  return { codePoints: bounds?.flatMap((low, i) => (i % 2 === 0 ? [[low, bounds[i + 1] - 1]] : [])) ?? null };
}

export function* exportJson(scanner: Scanner, subject: Subject, stage: GraphStage, budget: number): Task<object> {
  const { spec } = scanner;
  if (stage === 'conditions') {
    const switches = switchesAsJson(yield* conditionSwitches(spec));
    return { stage, conditions: spec.conditions.map(({ name, exclusive }) => ({ name, exclusive })), switches };
  }
  const resolved = resolve(scanner, subject);
  const ruleOf = (part: number): number => resolved.parts[part].rule?.number ?? 0;
  if (stage === 'tree')
    return {
      stage,
      nodes: treeOf(resolved).map(({ part, ...node }) => ({
        ...node,
        rule: part === undefined ? undefined : ruleOf(part),
      })),
    };
  const { graph } = yield* build(resolved, stage, budget);
  const states = Array.from({ length: graph.size }, (_, id) => ({
    id,
    accepts: graph.accepts(id).map(ruleOf),
    edges: graph.edges(id).map(({ set, to }) => ({
      to,
      label: edgeLabel(set, resolved.alphabet, Infinity),
      ...membersOf(set, resolved.alphabet),
    })),
  }));
  return { stage, start: graph.starts[0], startWithinLine: graph.starts.at(-1), states };
}
