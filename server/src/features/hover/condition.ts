import type { Analysis } from '../../analysis/analysis';
import { switchesOf } from '../../spec/code/switches';
import { lineNumber, patternLabel } from '../../spec/labels';
import type { Condition, Rule, Spec } from '../../spec/spec';
import { counted, listed } from '../../text/phrases';
import type { Markup } from '../markup';

const MOST_LISTED = 3;

export function describeCondition(
  spec: Spec,
  condition: Condition,
  analysis: Analysis | undefined,
  markup: Markup,
): string {
  const { name, exclusive, index, rules, eofRule } = condition;
  const line = (label: string, list: readonly Rule[]): string => {
    const shown = list
      .slice(0, MOST_LISTED)
      .map((rule) => `${markup.code(patternLabel(spec, rule))} (line ${lineNumber(spec, rule.patternSpan.start)})`);
    return `${markup.strong(label)}: ${list.length === 0 ? 'none' : listed(list.length > MOST_LISTED ? [...shown, `${list.length - MOST_LISTED} more`] : shown)}`;
  };
  const isInherited = ({ qualified, conditions }: Rule): boolean =>
    qualified ? conditions === spec.conditions : index > 0;
  const heading = `${markup.strong('Start condition')} ${markup.code(name)}, ${index === 0 ? 'in which scanning begins' : exclusive ? 'exclusive' : 'inclusive'}, with ${counted(rules.length, 'active rule')}`;
  const members = [
    line(
      'its own',
      rules.filter((rule) => !isInherited(rule)),
    ),
    rules.some(isInherited) && line('inherited', rules.filter(isInherited)),
  ];
  if (!analysis) return markup.lines([heading, ...members, 'Still working out the rest.']);

  const leaves = (rule: Rule): boolean =>
    switchesOf(spec, rule).returns || switchesOf(spec, rule).targets.some((target) => target !== condition);
  const { complete, states } = analysis.explorations[index];
  return markup.lines([
    heading,
    line(
      'entered by',
      spec.allRules.filter((rule) => switchesOf(spec, rule).targets.includes(condition)),
    ),
    line('left by', [...rules, ...(eofRule ? [eofRule] : [])].filter(leaves)),
    ...members,
    `${markup.strong('DFA')}: ${complete ? counted(states, 'state') : 'past the state budget'}`,
  ]);
}
