// Small searches of the DFA for particular inputs.

import { type Positions, positionsOf } from '../automata/positions';
import { shortestText } from '../automata/walk';
import { lowerNode } from '../spec/lower';
import type { Pattern } from '../spec/pattern';
import { type Condition, type Rule, slotOf } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { Attached, memoized } from '../text/memo';
import type { Analysis } from './analysis';

/** In states. A search that needs more is undecided, and its check stays quiet. */
export const SEARCH_BUDGET = 10_000;

export function startOf({ dfa, tables }: Analysis, { index }: Condition, atLineStart: boolean): number {
  return dfa.start(tables[index].entry(atLineStart));
}

/** The slot that keeps the text that led to a state, or -1. Rules that may REJECT do not keep anything. */
export function keeperAt({ dfa, outcomes }: Analysis, { index }: Condition, state: number): number {
  return dfa.accepting[state] === 0 ? -1 : outcomes.standings[index].keeperOf(dfa.label(state));
}

/**
 * Remembers what is worked out from one condition's automaton, in slots, for as long as that condition has the same patterns.
 * An edit to a pattern then costs only the conditions that hold it.
 */
export function perCondition<T>(
  compute: (analysis: Analysis, condition: Condition) => T,
): (analysis: Analysis, condition: Condition) => T {
  const results = new Attached<object, T>();
  return (analysis, condition) => {
    const key = analysis.outcomes.standings[condition.index];
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(analysis, condition)));
    return result;
  };
}

/** The rule that takes all of a text, if one does. */
export function winnerOn(
  analysis: Analysis,
  condition: Condition,
  text: string,
  atLineStart: boolean,
): Rule | undefined {
  return condition.rules[
    keeperAt(
      analysis,
      condition,
      analysis.dfa.run(startOf(analysis, condition, atLineStart), analysis.spec.alphabet.symbolsOf(text)),
    )
  ];
}

/**
 * The shortest text that `part` matches and no rule before `rule` keeps; `null` if there is none, and `undefined` if
 * that is undecided. `part` must match only what the rule matches.
 */
export function searchWithin(
  analysis: Analysis,
  part: Positions,
  rule: Rule,
  condition: Condition,
  atLineStart: boolean,
): string | null | undefined {
  const { dfa, outcomes, tables } = analysis;
  const rivals = outcomes.standings[condition.index]
    .defeatsOf(slotOf(condition.rules, rule))
    .filter(({ winner }) => atLineStart || !condition.rules[winner].pattern?.anchored)
    .flatMap(({ winner }) => tables[condition.index].expressions[winner] ?? []);
  const start = dfa.start([part, ...rivals]);
  const base = dfa.nfa.baseOf(part);
  const text = shortestText(dfa, {
    start,
    budget: SEARCH_BUDGET,
    enters: (state) => dfa.states.list(state).some((position) => position >= base && position <= base + part.count),
    wanted: (state) => dfa.label(state).accepts.length === 1 && dfa.label(state).accepts[0] === part,
  });
  return text && analysis.spec.alphabet.spell(text);
}

/** The trailing context of a pattern that has one, as an expression of its own. */
export const tailOf = memoized(({ nodes }: Pattern) =>
  positionsOf(lowerNode(nodes, nodes.length - 1), LIMITS.followEdges),
);
