import type { Analysis } from '../analysis/analysis';
import { regexSize } from '../spec/lower';
import type { Rule } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { grouped } from '../text/phrases';
import type { Finding } from './finding';

/** The rules that take the automata past our budget. */
export function* largeAutomata({ spec, expressions, omitted, culprits, budget }: Analysis): Iterable<Finding> {
  if (omitted === 0 && culprits.size === 0) return;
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
        ? `This pattern takes the NFA past its limit of ${grouped(LIMITS.followEdges)} moves`
        : `Written out, this pattern passes the limit of ${grouped(LIMITS.regexSize)} terms`;
      reasons.set(rule, `${limit}, so it is not analysed. Use + and check the length in the action.`);
    }
  }

  for (const [rule, message] of reasons) yield { code: 'automaton-too-large', span: rule.patternSpan, message, rule };
}
