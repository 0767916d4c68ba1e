import { Does, SWITCHES } from '../actions/runtime';
import type { Way } from '../actions/summary';
import { afterWay } from '../analysis/moves';
import type { Positions } from '../automata/positions';
import { actionSummary, mayDo } from '../spec/code/actions';
import type { Rule, Spec } from '../spec/spec';
import { nonEmptyHead } from './edits/non-empty';
import type { Finding } from './finding';
import { reports } from './reports';
import type { Analysis } from '../analysis/analysis';
import { WHITE_SPACE } from '../automata/byte-set';

/** An empty match never happens in flex, because the default rule's one byte is always longer. */
export function* nullablePatterns({ spec, expressions, outcomes }: Analysis): Iterable<Finding> {
  for (const rule of spec.rules) {
    const expression = expressions[rule.number - 1];
    if (!expression?.nullable || outcomes.statusOf(rule) === 'dead') continue;
    yield {
      code: 'nullable-pattern',
      severity: countsOnMatching(spec, rule, expression) ? undefined : 'hint',
      span: rule.patternSpan,
      message:
        'This pattern matches the empty text, but flex never runs a rule on empty text. Require at least one character, as with + for *.',
      rule,
      fixes: () => [rule.pattern && !rule.pattern.context ? nonEmptyHead(rule, rule.pattern) : undefined],
    };
  }
}

/** Whether the action makes something of the match itself. One that skips or collects text loses nothing with an empty one. */
function countsOnMatching(spec: Spec, rule: Rule, { sets }: Positions): boolean {
  if (mayDo(spec, rule, Does.yield)) return true;
  const stays = (way: Way): boolean =>
    rule.conditions.some(({ index }) => {
      const next = afterWay(way, { condition: index, stack: [] });
      return typeof next === 'object' && next.condition === index;
    });
  if (mayDo(spec, rule, SWITCHES) && !actionSummary(spec, rule).ways.some(stays)) return true;
  return (
    reports(spec, rule) && sets.every(({ size }) => size <= 100) && !sets.every((set) => WHITE_SPACE.contains(set))
  );
}
