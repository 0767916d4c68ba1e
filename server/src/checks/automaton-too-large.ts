import type { Analysis } from '../analysis/analyzer';
import { FLEX_NFA_LIMIT, flexStates, flexStatesOf } from '../spec/flex-size';
import { regexSize } from '../spec/lower';
import type { Rule } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { grouped } from '../text/phrases';
import type { Finding } from './finding';

/** The rules that take the automata past our budget or past flex's own limit. */
export function* largeAutomata({ spec, expressions, culprits, budget }: Analysis): Iterable<Finding> {
  const reasons = new Map<Rule, string>();
  let pastTotal = false;
  for (const rule of spec.rules) {
    const expression = expressions[rule.number - 1];
    if (expression && culprits.has(expression)) {
      reasons.set(
        rule,
        `This rule adds the most to a DFA that passes the budget of ${grouped(budget)} states (the stateBudget setting), so findings that depend on it are undecided. A counted repeat after a loop over the same characters is the usual cause.`,
      );
    } else if (rule.pattern && !expression && !pastTotal) {
      pastTotal = regexSize(rule.pattern) <= LIMITS.regexSize;
      const limit = pastTotal
        ? `With this pattern the NFA passes the limit of ${grouped(LIMITS.followEdges)} moves for one rule, or the limit for all rules together`
        : `With its repeats written out, this pattern passes the limit of ${grouped(LIMITS.regexSize)} terms`;
      reasons.set(rule, `${limit}, so it is not analysed. Use + and check yyleng in the action.`);
    }
  }

  const states = spec.options.largeNfa ? 0 : flexStates(spec);
  if (states >= FLEX_NFA_LIMIT && spec.rules.length > 0) {
    const sizeOf = ({ pattern, conditions }: Rule): number => (pattern ? flexStatesOf(pattern) + conditions.length : 0);
    const rule = spec.rules.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
    const count = (value: number): string => (value > 1e12 ? 'over a trillion' : grouped(value));
    const reason = `flex needs ${count(states)} NFA states for this spec, ${count(sizeOf(rule))} of them for this rule, and gives up as "too complicated" unless it is run with -Ca.`;
    reasons.set(
      rule,
      `${reason} ${reasons.get(rule) ?? 'Shorten the repeats, or add -Ca to your build and to the flexFlags setting.'}`,
    );
  }
  for (const [rule, message] of reasons) yield { code: 'automaton-too-large', span: rule.patternSpan, message, rule };
}
