import type { Example } from '../../../analysis/outcomes';
import { keeperAt, perCondition, SEARCH_BUDGET, startOf, tailOf } from '../../../analysis/search';
import { DEAD, type Label } from '../../../automata/dfa';
import { exampleLabel, witnessed } from '../../../checks/examples';
import type { Finding } from '../../../checks/finding';
import { HEAD_END, IN_TAIL } from '../../../spec/lower';
import { type Condition, type Rule, slotOf } from '../../../spec/spec';
import { quoted } from '../../../text/phrases';
import type { FlexAnalysis } from '../meaning/spec';
import { withVariableContext } from './variable-trailing-context';

/** As in flex: some state holds the end of any variable rule's head while it is inside this rule's tail. */
export function* dangerousContexts(analysis: FlexAnalysis): Iterable<Finding | void> {
  const { spec } = analysis;
  const dangerous = new Set<Rule>();
  for (const condition of new Set(withVariableContext(analysis).flatMap(({ conditions }) => conditions)))
    for (const slot of dangerousIn(analysis, condition)) dangerous.add(condition.rules[slot]);
  for (const rule of dangerous) {
    const wrong = rule.conditions.reduce<WrongCut | undefined>(
      (found, condition) => found ?? wrongCut(analysis, rule, condition),
      undefined,
    );
    const message = wrong
      ? `flex cuts this match wrongly: from ${exampleLabel(spec, wrong)} it takes ${quoted(wrong.text.slice(0, wrong.cut), spec.source.codec)}. Make the token end differently from how its context begins.`
      : 'flex warns of "dangerous trailing context" here. No input was found that it cuts wrongly. Give one side a fixed length.';
    yield { code: 'dangerous-trailing-context', span: rule.patternSpan, message, rule, ...(wrong && witnessed(wrong)) };
    yield;
  }
}

function isAmbiguous({ marks }: Label): boolean {
  return marks.length > 1 && marks.some(({ tag }) => tag === HEAD_END) && marks.some(({ tag }) => tag === IN_TAIL);
}

const dangerousIn = perCondition((analysis, condition): number[] => {
  const { dfa, tables, explorations } = analysis;
  const starts = [true, false].map((atLineStart) => dfa.label(startOf(analysis, condition, atLineStart)));
  return [...starts, ...explorations[condition.index].sightings.labels].filter(isAmbiguous).map(({ marks }) => {
    const inTail = marks.filter(({ tag }) => tag === IN_TAIL);
    return Math.min(...inTail.map(({ expression }) => tables[condition.index].slotsOf(expression)[0]));
  });
});

type WrongCut = Example & { readonly cut: number };

/** By slot. */
const searchedIn = perCondition(() => new Map<number, { text: string; cut: number } | undefined>());

function wrongCut(analysis: FlexAnalysis, rule: Rule, condition: Condition): WrongCut | undefined {
  const slot = slotOf(condition.rules, rule);
  const known = searchedIn(analysis, condition);
  if (!known.has(slot)) known.set(slot, searchWrongCut(analysis, rule, condition, slot));
  const found = known.get(slot);
  return found && { ...found, midLine: false, condition };
}

/** Flex cuts at the last end of the head. So the tail's own DFA is restarted at each one, and must accept at the end. */
function searchWrongCut(
  analysis: FlexAnalysis,
  rule: Rule,
  condition: Condition,
  slot: number,
): { text: string; cut: number } | undefined {
  const { dfa } = analysis;
  const [expression, tail] = [analysis.expressions[rule.number - 1], rule.pattern && tailOf(rule.pattern)];
  if (!expression || !tail) return undefined;
  const tailStart = dfa.start([tail]);
  const endsHead = (state: number): boolean => dfa.label(state).marks.some(({ tag }) => tag === HEAD_END);
  const own = dfa.start([expression]);
  const queue = [
    { all: startOf(analysis, condition, true), own, rest: endsHead(own) ? tailStart : DEAD, text: '', cut: 0 },
  ];
  const seen = new Set<number>();
  for (const from of queue) {
    if (from.text !== '' && !dfa.accepting[from.rest] && keeperAt(analysis, condition, from.all) === slot)
      return { text: from.text, cut: from.cut };
    for (const byte of queue.length < SEARCH_BUDGET ? dfa.samplesOf(from.all) : []) {
      const next = {
        all: dfa.step(from.all, byte),
        own: dfa.step(from.own, byte),
        text: from.text + String.fromCharCode(byte),
      };
      const [rest, cut] = endsHead(next.own) ? [tailStart, next.text.length] : [dfa.step(from.rest, byte), from.cut];
      if (next.own === DEAD || seen.has(next.all * 2 ** 26 + rest)) continue;
      seen.add(next.all * 2 ** 26 + rest);
      queue.push({ ...next, rest, cut });
    }
  }
  return undefined;
}
