import { largeAutomata } from '../../../checks/automaton-too-large';
import type { Finding } from '../../../checks/finding';
import { grouped } from '../../../text/phrases';
import { FLEX_NFA_LIMIT, flexStates, flexStatesOfRule } from '../meaning/flex-size';
import type { FlexAnalysis } from '../meaning/spec';

/** The rules that take the automata past our budget, or past flex's own limit. */
export function* largeForFlex(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  const reasons = new Map(
    [...largeAutomata(analysis)].flatMap(({ rule, message }) => (rule ? [[rule, message] as const] : [])),
  );
  const states = spec.options.largeNfa ? 0 : flexStates(spec);
  if (states >= FLEX_NFA_LIMIT && spec.rules.length > 0) {
    const rule = spec.rules.reduce((a, b) => (flexStatesOfRule(b) > flexStatesOfRule(a) ? b : a));
    const count = (value: number): string => (value > 1e12 ? 'over a trillion' : grouped(value));
    const reason = `flex needs ${count(states)} NFA states, ${count(flexStatesOfRule(rule))} for this rule, and gives up as "too complicated".`;
    reasons.set(
      rule,
      `${reason} ${reasons.get(rule) ?? 'Shorten the repeats, or add -Ca to your build and to flexFlags.'}`,
    );
  }
  for (const [rule, message] of reasons) yield { code: 'automaton-too-large', span: rule.patternSpan, message, rule };
}
