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
        `This rule takes the DFA past ${grouped(budget)} states, so some findings are undecided. Shorten its counted repeats, or raise the stateBudget setting.`,
      );
    } else if (rule.pattern && !expression && !pastTotal) {
      pastTotal = regexSize(rule.pattern) <= LIMITS.regexSize;
      const limit = pastTotal
        ? `This pattern takes the NFA past its limit of moves`
        : `Written out, this pattern passes the limit of ${grouped(LIMITS.regexSize)} terms`;
      reasons.set(rule, `${limit}, so it is not analysed. Use + and check yyleng in the action.`);
    }
  }

  const states = spec.options.largeNfa ? 0 : flexStates(spec);
  if (states >= FLEX_NFA_LIMIT && spec.rules.length > 0) {
    const sizeOf = ({ pattern, conditions }: Rule): number => (pattern ? flexStatesOf(pattern) + conditions.length : 0);
    const rule = spec.rules.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
    const count = (value: number): string => (value > 1e12 ? 'over a trillion' : grouped(value));
    const reason = `flex needs ${count(states)} NFA states, ${count(sizeOf(rule))} for this rule, and gives up as "too complicated".`;
    reasons.set(
      rule,
      `${reason} ${reasons.has(rule) ? 'It is not fully analysed. Shorten the repeats.' : 'Shorten the repeats, or add -Ca to your build and to flexFlags.'}`,
    );
  }
  for (const [rule, message] of reasons) yield { code: 'automaton-too-large', span: rule.patternSpan, message, rule };
}
