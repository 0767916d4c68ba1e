import { ACTS, Does } from '../actions/runtime';
import { movesKey } from '../analysis/moves';
import { confirmed, routesOf } from '../analysis/routes';
import { findStalls, type Stall, stallingRules } from '../analysis/stalls';
import { firstCondition } from '../scanner/actions/follow';
import { OVERFLOW } from '../scanner/actions/world';
import type { Scan } from '../scanner/scan';
import { actionSummary, mayDo } from '../spec/code/actions';
import { patternLabel, ruleLabel } from '../spec/labels';
import { hasErrors } from '../spec/soundness';
import type { Rule, Spec, Condition } from '../spec/spec';
import { sameLists } from '../text/lists';
import { listed, quoted } from '../text/phrases';
import type { Finding } from './finding';
import type { Analysis } from '../analysis/analysis';

/** A call that we cannot see may be what ends the loop. */
const WAYS_OUT = Does.unseen | Does.abort;

const searches = new WeakMap<object, { readonly moves: readonly string[]; readonly stalls: readonly Stall[] }>();

/** Some rules give all their text back, and bring the scanner to where it was. */
export function* endlessLoops(analysis: Analysis): Iterable<Finding | void> {
  const { spec, matching } = analysis;
  const suspects = hasErrors(spec) ? [] : stallingRules(analysis);
  if (suspects.length === 0) return;
  const moves = [
    String(firstConditionIfStacked(analysis, suspects)),
    ...spec.rules.map((rule) => movesKey(actionSummary(spec, rule))),
  ];
  const known = searches.get(matching);
  const stalls = known && sameLists(known.moves, moves) ? known.stalls : yield* findStalls(analysis, suspects);
  searches.set(matching, { moves, stalls });
  const reported = new Set<Rule>();
  for (const stall of stalls) {
    const rules = stall.rules.map((number) => spec.rules[number - 1]);
    const isEmptyToken = rules.length === 1 && !mayDo(spec, rules[0], ACTS | Does.return);
    if (isEmptyToken || rules.some((rule) => reported.has(rule) || mayDo(spec, rule, WAYS_OUT))) continue;
    const routes = routesOf(analysis)[stall.condition];
    const replay = confirmed(
      analysis,
      routes.toSorted((a, b) => Number(sameLists(b.stack, stall.stack)) - Number(sameLists(a.stack, stall.stack))),
      stall.text,
      (scan) => repeats(scan, rules),
    );
    yield;
    if (replay === undefined) continue;
    for (const rule of rules) reported.add(rule);
    yield endlessLoop(spec, rules, spec.conditions[stall.condition], replay);
  }
}

/** The search depends on where the scan begins only through the stacks that it tries. */
function firstConditionIfStacked({ spec }: Analysis, suspects: readonly Rule[]): number {
  return suspects.some((rule) => mayDo(spec, rule, Does.pop)) ? firstCondition(spec) : 0;
}

function repeats({ stop, tokens }: Scan, rules: readonly Rule[]): boolean {
  const isEndless = stop.reason === 'empty-token' || stop.reason === 'limit' || stop === OVERFLOW;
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
