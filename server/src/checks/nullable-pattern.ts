import type { Analysis } from '../analysis/analyzer';
import { nonEmptyHead } from './edits/non-empty';
import type { Finding } from './finding';

/** An empty match never happens in flex, because the default rule's one byte is always longer. */
export function* nullablePatterns({ spec, expressions, outcomes }: Analysis): Iterable<Finding> {
  for (const rule of spec.rules) {
    if (!expressions[rule.number - 1]?.nullable || outcomes.statusOf(rule) === 'dead') continue;
    const message =
      'This pattern also matches the empty text, but flex never takes that match: other input goes to another rule or to the default rule. ' +
      'It does not loop, but it keeps flex from warning if this rule becomes unreachable. Require at least one character.';
    yield {
      code: 'nullable-pattern',
      span: rule.patternSpan,
      message,
      rule,
      fixes: () => [rule.pattern && !rule.pattern.context ? nonEmptyHead(rule, rule.pattern) : undefined],
    };
  }
}
