import { Does, SWITCHES } from '../actions/runtime';
import type { Way } from '../actions/summary';
import type { Analysis } from '../analysis/analysis';
import { afterWay } from '../analysis/moves';
import { WHITE_SPACE } from '../automata/byte-set';
import type { Positions } from '../automata/positions';
import { actionSummary, mayDo } from '../spec/code/actions';
import { type Rule, type Spec, takesEmptyMatches } from '../spec/spec';
import { nonEmptyHead } from './edits/non-empty';
import { exampleLabel } from './examples';
import type { Finding } from './finding';
import { reports } from './reports';
import { suspectRules } from './suspects';

const nullable = suspectRules(({ expressions }, { number }) => expressions[number - 1]?.nullable === true);

/** An empty match happens only where nothing longer does, and so never beside a default rule or a rule for any character. */
export function* nullablePatterns(analysis: Analysis): Iterable<Finding> {
  const { spec, expressions, outcomes } = analysis;
  for (const rule of nullable(analysis)) {
    const expression = expressions[rule.number - 1];
    if (!expression || outcomes.statusOf(rule) === 'dead') continue;
    const win = outcomes.emptyWinsOf(rule).at(0);
    // A rule that gets an empty match to change the condition is there for that. Where it loops, another check says so.
    if (win && (mayDo(spec, rule, SWITCHES) || expression.sets.length === 0)) continue;
    const never = takesEmptyMatches(spec)
      ? 'a longer match always wins'
      : `${spec.dialect.generator} never runs a rule on empty text`;
    const effect = win
      ? `This rule runs on ${exampleLabel(spec, win)}`
      : `This pattern matches the empty text, but ${never}`;
    const { pattern } = rule;
    yield {
      code: 'nullable-pattern',
      severity: !win && countsOnMatching(spec, rule, expression) ? undefined : 'hint',
      span: rule.patternSpan,
      message: `${effect}. Require at least one character, as with + for *.`,
      rule,
      fixes: () => [pattern && !pattern.context ? nonEmptyHead(rule, pattern, !win) : undefined],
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
