// Where rules that give their text back can lead round in a circle of start conditions, and on which texts.

import { Walk } from '../automata/walk';
import type { Table } from '../scanner/tables';
import type { Condition, Rule, Spec } from '../spec/spec';
import type { Analysis } from './analysis';
import { afterWay, certainWays } from './moves';

export const MOST_TEXTS = 400;
const MOST_IN_PRODUCT = 40;

export function conditionsOnCycles(spec: Spec, suspects: readonly Rule[]): Condition[] {
  const next = new Map<Condition, Set<Condition>>();
  for (const rule of suspects) {
    const ways = certainWays(spec, rule);
    for (const from of rule.conditions) {
      for (const way of ways) {
        const after = afterWay(way, { condition: from.index, stack: [] });
        const targets =
          after === 'underflow'
            ? spec.conditions
            : after
              ? spec.conditions.slice(after.condition, after.condition + 1)
              : [];
        const known = next.get(from) ?? new Set<Condition>();
        for (const target of targets) known.add(target);
        next.set(from, known);
      }
    }
  }
  // A condition from which no move leads to one of the rest lies on no cycle.
  for (let size = -1; size !== next.size;) {
    ({ size } = next);
    const entered = new Set([...next.values()].flatMap((targets) => [...targets]));
    for (const [from, targets] of next)
      if (!entered.has(from) || ![...targets].some((to) => next.has(to))) next.delete(from);
  }
  return [...next.keys()];
}

/** One text for each state of the DFAs of all those conditions together. */
export function textsOfCycles(
  { spec, dfa, expressions }: Analysis,
  tables: readonly Table[],
  suspects: readonly Rule[],
): string[] {
  if (tables.length === 0) return [];
  const walk = new Walk(dfa, MOST_TEXTS);
  const all = [...new Set(tables.flatMap(({ atLineStart }) => atLineStart))];
  // Among many rules only single bytes are told apart for all, and longer texts for those that give back.
  const own = new Set(suspects.map(({ number }) => expressions[number - 1]));
  const bytes =
    all.length > MOST_IN_PRODUCT
      ? dfa.samplesOf(dfa.start(all)).map((byte) => spec.alphabet.spell(String.fromCharCode(byte)))
      : [];
  walk.addRoot(dfa.start(all.length > MOST_IN_PRODUCT ? all.filter((expression) => own.has(expression)) : all));
  while (!walk.done && !walk.exhausted) walk.advance(10_000);
  const { count } = walk;
  const trail = walk.finish();
  return [...bytes, ...Array.from({ length: count - 1 }, (_, visit) => spec.alphabet.spell(trail.textOf(visit + 1)))];
}
