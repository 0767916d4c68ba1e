import { ACTS, Does, SWITCHES } from '../../actions/runtime';
import { onlyWay, sameSteps, type Step, summarize, type Way } from '../../actions/summary';
import { LENGTH, sureNumber } from '../../actions/values';
import { doubtOfResult, returned, verdictOfWay, withoutReturn } from '../../scanner/actions/verdicts';
import type { Verdict } from '../../scanner/tokens';
import { actionSummary, actionTree, mayDo } from '../../spec/code/actions';
import type { Condition, Rule, Spec } from '../../spec/spec';

/** What an action does in one condition, whatever the text, as far as an exported scanner can repeat it. */
export interface Plan {
  readonly verdict: Verdict;
  readonly steps: readonly Step[];
  readonly ends: boolean;
  /** Why the plan is not all that the action does to the scan. */
  readonly shortfall?: string;
}

function isRepeatable({ operation, argument }: Step): boolean {
  if (operation === 'pop' || operation === 'more' || operation === 'abort') return true;
  const isKnownArgument =
    sureNumber(argument) !== undefined ||
    ((operation === 'less' || operation === 'pushback') && argument.origin === LENGTH);
  return isKnownArgument && (Does[operation] & (SWITCHES | Does.less | Does.pushback | Does.setLineStart)) !== 0;
}

export function planOf(spec: Spec, rule: Rule | undefined, condition: Condition): Plan {
  const summary =
    mayDo(spec, rule, ACTS | Does.names) || !onlyWay(actionSummary(spec, rule))
      ? summarize(spec.program(), actionTree(spec, rule), condition.index)
      : actionSummary(spec, rule);
  const { ways, complete } = summary;
  const way: Way = ways.find(({ ending }) => ending === 'next' || ending === 'return') ??
    ways[0] ?? { ending: 'next', steps: [], assumptions: [] };
  const ends = way.ending === 'abort' || (way.ending === 'return' && way.result?.number === 0);
  const exact = ends ? withoutReturn(spec, rule) : verdictOfWay(spec, rule, way);
  const verdict = exact ?? (way.ending === 'return' ? returned(spec, rule, way.result) : withoutReturn(spec, rule));
  const other = way.steps.find((step) => !isRepeatable(step));
  const hasSameSteps = complete && ways.every((each) => !each.doubt && sameSteps(each, way));
  const steps = hasSameSteps ? way.steps.filter(isRepeatable) : [];
  if (!onlyWay(summary))
    return { verdict, steps, ends: false, shortfall: way.doubt ?? 'it depends on the text or on variables' };
  if (other)
    return {
      verdict,
      steps,
      ends,
      shortfall: `it uses ${other.at.text}${Does[other.operation] & (SWITCHES | Does.less | Does.pushback) ? ' with a value that is known only at run time' : ''}`,
    };
  return {
    verdict,
    steps,
    ends,
    shortfall: exact ? undefined : (doubtOfResult(way.result) ?? 'it runs on into the next action'),
  };
}
