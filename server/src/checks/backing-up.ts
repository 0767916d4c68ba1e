import type { Analysis } from '../analysis/analysis';
import { startOf } from '../analysis/search';
import { DEAD } from '../automata/dfa';
import { Walk } from '../automata/walk';
import type { Table } from '../scanner/tables';
import { HEAD_END } from '../spec/lower';
import type { Condition, Rule } from '../spec/spec';
import { Attached } from '../text/memo';
import type { Task } from '../text/task';
import { exampleLabel, witnessed } from './examples';
import type { Finding } from './finding';
import type { Settings } from './settings';

const known = new Attached<Table, ReadonlyMap<number, { text: string; midLine: boolean }>>();

/** After a prefix that no rule accepts, the scanner must go back to the last match if the input then goes astray. */
export function* backingUp(analysis: Analysis, { levels }: Settings): Generator<Finding | void, void, void> {
  const { spec, tables, explorations } = analysis;
  if (!spec.directives.some((each) => each.startsWith('backup true')) && !levels['backing-up']) return;
  const reported = new Set<Rule>();
  for (const condition of spec.conditions.filter(({ index }) => explorations[index].complete)) {
    const prefixes = known.get(tables[condition.index]) ?? (yield* prefixesOf(analysis, condition));
    known.set(tables[condition.index], prefixes);
    for (const [slot, shown] of prefixes) {
      const rule = condition.rules[slot];
      if (reported.has(rule)) continue;
      reported.add(rule);
      const example = { ...shown, text: spec.alphabet.spell(shown.text), condition };
      const message = `${exampleLabel(spec, example)} can begin this rule but matches none, so the scanner must back up if the rest does not follow. A rule that matches such prefixes avoids that.`;
      yield {
        code: 'backing-up',
        severity: 'information',
        span: rule.patternSpan,
        message,
        rule,
        ...witnessed(example),
      };
    }
  }
}

/** By slot, the shortest such prefix. The default rule accepts any one byte, so the walk begins after the first. */
function* prefixesOf(analysis: Analysis, condition: Condition): Task<Map<number, { text: string; midLine: boolean }>> {
  const { dfa, budget } = analysis;
  const table = analysis.tables[condition.index];
  const prefixes = new Map<number, { text: string; midLine: boolean }>();
  for (const midLine of table.midLine === table.atLineStart ? [false] : [false, true]) {
    const start = startOf(analysis, condition, !midLine);
    const firstBytes = dfa.samplesOf(start).filter((byte) => dfa.step(start, byte) !== DEAD);
    const walk = new Walk(dfa, budget + 256);
    for (const byte of firstBytes) walk.addRoot(dfa.step(start, byte));
    for (let visit = walk.count; !walk.done && !walk.exhausted; yield) {
      for (walk.advance(10_000); visit < walk.count; visit++) {
        const state = walk.states[visit];
        if (dfa.accepting[state] || dfa.label(state).marks.some(({ tag }) => tag === HEAD_END)) continue;
        const slot = dfa.states
          .list(state)
          .reduce((least, position) => Math.min(least, table.slotsOf(dfa.nfa.expressionAt(position))[0]), Infinity);
        if (!prefixes.has(slot))
          prefixes.set(slot, {
            text: String.fromCharCode(firstBytes[walk.trail.rootOf(visit)]) + walk.trail.textOf(visit),
            midLine,
          });
      }
    }
  }
  return prefixes;
}
