import { ACTS, Does } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { confirmed, routesOf } from '../analysis/routes';
import { findStalls, stallingRules } from '../analysis/stalls';
import { OVERFLOW } from '../scanner/actions/world';
import type { Scan } from '../scanner/scan';
import { actionTree, mayDo, readAllCode, sliceOf } from '../spec/code/actions';
import { patternLabel, ruleLabel } from '../spec/labels';
import { hasErrors } from '../spec/soundness';
import type { Condition, Rule, Spec } from '../spec/spec';
import { sameLists } from '../text/lists';
import { listed, quoted } from '../text/phrases';
import { takingNothing } from './empty-token-loop';
import type { Finding } from './finding';

/** A scan refutes a proposal quickly, but there can be very many. */
const MOST_PROPOSALS = 40;

/** Some rules give all their text back, and bring the scanner to where it was. */
export function* endlessLoops(analysis: Analysis): Iterable<Finding | void> {
  const { spec } = analysis;
  if (hasErrors(spec)) return;
  const suspects = yield* stallingRules(analysis, takingNothing(analysis));
  if (suspects.length === 0) return;
  const stalls = yield* findStalls(analysis, suspects);
  const reported = new Set<Rule>();
  for (const stall of stalls.slice(0, MOST_PROPOSALS)) {
    const rules = stall.rules.map((number) => spec.rules[number - 1]);
    const isEmptyToken = rules.length === 1 && !mayDo(spec, rules[0], ACTS | Does.return);
    if (isEmptyToken || rules.some((rule) => reported.has(rule))) continue;
    yield* readAllCode(spec);
    const routes = routesOf(analysis)[stall.condition];
    const replay = confirmed(
      analysis,
      routes.toSorted((a, b) => Number(sameLists(b.stack, stall.stack)) - Number(sameLists(a.stack, stall.stack))),
      stall.text,
      (scan) => repeats(spec, scan, rules),
    );
    yield;
    if (replay === undefined) continue;
    for (const rule of rules) reported.add(rule);
    yield endlessLoop(spec, rules, spec.conditions[stall.condition], replay);
  }
}

function repeats(spec: Spec, { stop, tokens, ran }: Scan, rules: readonly Rule[]): boolean {
  // A stack that grows never brings the same situation back. Nor does a counter, but that may end the loop yet.
  const counts = (rule: Rule): boolean => sliceOf(spec).remembers(actionTree(spec, rule), true);
  const grows = stop.reason === 'limit' && ![...ran].some(counts);
  const isEndless = stop.reason === 'empty-token' || grows || stop === OVERFLOW;
  const last = tokens.count > 0 ? tokens.get(tokens.count - 1).rule : undefined;
  return isEndless && last !== undefined && rules.includes(last);
}

function endlessLoop(spec: Spec, [rule, ...others]: readonly Rule[], condition: Condition, replay: string): Finding {
  const cause =
    others.length === 0
      ? 'this rule takes none of it, and so matches again'
      : `this rule and ${listed(
          others.map((other) => ruleLabel(spec, other)),
          3,
        )} hand the text back and forth`;
  return {
    code: 'endless-loop',
    span: rule.patternSpan,
    message: `The scanner loops forever on ${quoted(replay, spec.source.codec)}: ${cause}. Keep some of the text, or switch to a condition that takes it.`,
    rule,
    condition,
    replay: () => replay,
    related: others.map((other) => ({
      span: other.patternSpan,
      message: `${patternLabel(spec, other)} is part of the loop`,
    })),
  };
}
