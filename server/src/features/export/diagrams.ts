import type { ByteSet } from '../../automata/byte-set';
import type { Scanner } from '../../scanner/tables';
import type { Alphabet } from '../../spec/alphabet';
import { Characters } from '../../spec/characters';
import { conditionNamed } from '../../spec/spec';
import type { Task } from '../../text/task';
import { toDot } from '../diagram/dot';
import { drawAutomaton, edgeLabel, statesToShow } from '../diagram/draw-automaton';
import { conditionSwitches, drawConditions } from '../diagram/draw-conditions';
import { drawTree, treeOf } from '../diagram/draw-tree';
import type { Subject } from '../diagram/protocol';
import { build } from '../diagram/stages';
import { resolve } from '../diagram/subject';

export const STAGES = ['tree', 'thompson', 'thompson-dfa', 'positions', 'dfa', 'minimal', 'conditions'] as const;
export type ExportedStage = (typeof STAGES)[number];

/** Past this, laying out a whole automaton takes too long and shows too little. */
const MOST_LAID_OUT = 150;

/** `forLayout` keeps the picture small enough to lay out, and `omitted` then counts what was left out. */
export function* exportDot(
  scanner: Scanner,
  subject: Subject,
  stage: ExportedStage,
  budget: number,
  forLayout: boolean,
): Task<{ dot: string; omitted: number }> {
  const { spec } = scanner;
  if (stage === 'conditions') {
    const { drawing, shown } = drawConditions(
      spec,
      forLayout ? (conditionNamed(spec, subject.name) ?? spec.conditions[0]) : undefined,
    );
    return { dot: toDot(drawing), omitted: spec.conditions.length - shown.length };
  }
  const resolved = resolve(scanner, subject);
  if (stage === 'tree') return { dot: toDot(drawTree(resolved)), omitted: 0 };
  const built = yield* build(resolved, stage, budget);
  const { size } = built.graph;
  const states =
    forLayout && size > MOST_LAID_OUT ? statesToShow(built, []) : Array.from({ length: size }, (_, state) => state);
  return { dot: toDot(drawAutomaton(resolved, built, states)), omitted: size - states.length };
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

export function* exportJson(scanner: Scanner, subject: Subject, stage: ExportedStage, budget: number): Task<object> {
  const { spec } = scanner;
  if (stage === 'conditions') {
    const switches = conditionSwitches(spec).map(({ from, to, rules }) => ({
      from: from.name,
      to: to?.name ?? null,
      rules: rules.map(({ number }) => number),
    }));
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
