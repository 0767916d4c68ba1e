import type { Analysis } from '../analysis/analysis';
import { replayOf } from '../analysis/routes';
import { keeperAt, perCondition, startOf } from '../analysis/search';
import { ByteSet } from '../automata/byte-set';
import { DEAD } from '../automata/dfa';
import { firstCondition } from '../scanner/actions/callers';
import { staysPut } from '../spec/code/skipping';
import { inCondition, patternLabel, ruleLabel } from '../spec/labels';
import type { Condition, Rule } from '../spec/spec';
import { toByteArray } from '../text/codec';
import { quoted } from '../text/phrases';
import type { Finding } from './finding';
import { isCatchAll } from './shapes';

/** On a run of one byte, the slot that reads on and never matches, and the slot that then takes a few bytes, or -1. */
interface Overshoot {
  readonly byte: number;
  readonly reader: number;
  readonly taker: number;
}

/** Words, numbers and white space come in runs in ordinary input. Nearly any scanner is slow on some run of punctuation. */
const RUN_BYTES = [...toByteArray('aA01 \t\n')];
const PRINTABLE = ByteSet.range(32, 126);
const LONGEST_LEAD = 32;
const REPLAY_LENGTH = 2_000;

/** When each short token of a run is found only after reading to the end of the run, the time grows with its square. */
export function* quadraticScans(analysis: Analysis): Iterable<Finding | void> {
  const { spec, tables } = analysis;
  const reported = new Set<Rule>();
  for (const condition of spec.conditions) {
    if (!tables[condition.index].complete) continue;
    if (condition.index % 16 === 15) yield;
    for (const overshoot of overshootsIn(analysis, condition)) {
      const reader = condition.rules[overshoot.reader];
      const taker = overshoot.taker < 0 ? undefined : condition.rules[overshoot.taker];
      const rule = taker ?? reader;
      if (reported.has(rule) || reported.has(reader) || (taker ? taker.pattern?.context : spec.jam)) continue;
      if (!staysPut(spec, taker)) continue;
      // In the other conditions, what is left to a catch-all is rare or a mistake.
      const isLeftOver = !taker || isCatchAll(analysis.expressions[taker.number - 1], spec.alphabet, PRINTABLE);
      if (isLeftOver && condition.index !== firstCondition(spec)) continue;
      reported.add(rule).add(reader);
      const char = String.fromCharCode(overshoot.byte);
      const reads = taker ? ruleLabel(spec, reader) : 'this rule';
      yield {
        code: 'quadratic-scan',
        span: rule.patternSpan,
        message: `On a long run of ${quoted(char)}${inCondition(spec, condition)}, ${reads} reads to its end and fails before each short match, which takes quadratic time. Match the whole run with one rule.`,
        rule,
        condition,
        related: taker && [{ span: reader.patternSpan, message: `${patternLabel(spec, reader)} reads ahead` }],
        replay: () => replayOf(analysis, { text: char.repeat(REPLAY_LENGTH), condition }, taker),
      };
    }
  }
}

const overshootsIn = perCondition((analysis, condition): Overshoot[] =>
  RUN_BYTES.flatMap((byte) => overshootOn(analysis, condition, byte) ?? []),
);

function overshootOn(analysis: Analysis, condition: Condition, byte: number): Overshoot | undefined {
  const { dfa, tables } = analysis;
  const path: number[] = [];
  let state = dfa.step(startOf(analysis, condition, byte === 10), byte);
  for (; !path.includes(state); state = dfa.step(state, byte)) {
    if (state === DEAD || path.length === LONGEST_LEAD) return undefined;
    path.push(state);
  }
  if (path.slice(path.indexOf(state)).some((each) => dfa.accepting[each])) return undefined;
  // A rule for the rest of the line fails only once, at the end of the input.
  if (dfa.accepting[dfa.step(state, 10)] && dfa.step(state, 1) !== DEAD) return undefined;
  const reader = dfa.states
    .list(state)
    .reduce((least, at) => Math.min(least, tables[condition.index].slotsOf(dfa.nfa.expressionAt(at))[0]), Infinity);
  const taker = path.map((each) => keeperAt(analysis, condition, each)).findLast((slot) => slot >= 0) ?? -1;
  return { byte, reader, taker };
}
