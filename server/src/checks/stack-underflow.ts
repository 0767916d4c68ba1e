import { doesOf } from '../actions/effects';
import { nodesOf } from '../actions/parser/tree';
import { Does } from '../actions/runtime';
import type { Way } from '../actions/summary';
import { CURRENT, sureNumber } from '../actions/values';
import type { Analysis } from '../analysis/analysis';
import { afterWay, certainWays, type Configuration, UNFOLLOWED } from '../analysis/moves';
import { confirmed, routesOf, routesToEof, winningText } from '../analysis/routes';
import { firstCondition, isStartSure } from '../scanner/actions/callers';
import { EMPTY_TOP, UNDERFLOW } from '../scanner/actions/world';
import { actionSummary, actionTree, mayDo, readAllCode } from '../spec/code/actions';
import { namingAny } from '../spec/code/hints';
import { perConduct } from '../spec/code/versions';
import { hasErrors } from '../spec/soundness';
import { type Condition, type Rule, slotOf, type Spec } from '../spec/spec';
import { quoted } from '../text/phrases';
import type { Finding } from './finding';

const NEEDS_STACK = Does.pop | Does.top;

/** A rule that pops can run where nothing has been pushed. */
export function* stackUnderflows(analysis: Analysis): Iterable<Finding | void> {
  const { spec } = analysis;
  if (hasErrors(spec) || popping(spec).length === 0) return;
  yield* readAllCode(spec);
  for (const index of isStartSure(spec) ? popping(spec) : []) {
    const rule = spec.allRules[index];
    const { ways } = actionSummary(spec, rule);
    for (const condition of rule.conditions) {
      const text = rule.eof ? '' : winningText(analysis, condition, slotOf(condition.rules, rule));
      if (text === undefined) continue;
      const fails = (at: Configuration): boolean =>
        at.condition === condition.index && ways.some((way) => !way.doubt && afterWay(way, at) === 'underflow');
      const routes = rule.eof ? routesToEof(analysis, rule, fails) : routesOf(analysis)[condition.index].filter(fails);
      const replay = confirmed(
        analysis,
        routes,
        text,
        ({ stop, last }) => (stop === UNDERFLOW || stop === EMPTY_TOP) && last === rule,
      );
      if (routes.length > 0) yield;
      if (replay === undefined) continue;
      yield underflow(spec, rule, condition, replay);
      break;
    }
  }
}

const NAMING_STACK = namingAny(NEEDS_STACK, 'calls');

/** Their places among all the rules. */
const popping = perConduct((spec): number[] => {
  const named = new Set(NAMING_STACK.rulesOf(spec));
  const pops = (rule: Rule): boolean =>
    named.has(rule) &&
    mayDo(spec, rule, NEEDS_STACK) &&
    !mayDo(spec, rule, UNFOLLOWED) &&
    !mayGiveUpFirst(spec, rule) &&
    mayFindItEmpty(spec, rule);
  return named.size === 0 ? [] : [...spec.allRules.keys()].filter((index) => pops(spec.allRules[index]));
});

const NAMING_BEGIN = namingAny(Does.begin, 'calls');

/** By index, the conditions that are entered other than by a push. */
const unpushed = perConduct((spec): ReadonlySet<number | undefined> => {
  const steps = NAMING_BEGIN.rulesOf(spec).flatMap((rule) => certainWays(spec, rule).flatMap((way) => way.steps));
  const begins = steps.filter(({ operation }) => operation === 'begin');
  // After a pop, to enter the present condition again is to enter it without a push.
  if (begins.some(({ argument }) => argument.origin === CURRENT)) return new Set(spec.conditions.keys());
  return new Set([firstCondition(spec), ...begins.map(({ argument }) => sureNumber(argument))]);
});

/** Most scanners pop once, and only where they have pushed. Then no route need be searched. */
function mayFindItEmpty(spec: Spec, rule: Rule): boolean {
  const needsMore = ({ steps }: Way): boolean =>
    steps.filter(({ operation }) => Does[operation] & NEEDS_STACK).length > 1;
  return (
    actionSummary(spec, rule).ways.some(needsMore) || rule.conditions.some(({ index }) => unpushed(spec).has(index))
  );
}

/** A function of another file that is called before the pop may be the one that reports the mistake and exits. */
function mayGiveUpFirst(spec: Spec, rule: Rule): boolean {
  const calls = nodesOf(actionTree(spec, rule))
    .filter(({ kind }) => kind === 'call')
    .map((call) => doesOf(spec.program(), call));
  return calls
    .slice(0, calls.findIndex((does) => does & NEEDS_STACK) + 1)
    .some((does) => does & (Does.unseen | Does.abort));
}

function underflow(spec: Spec, rule: Rule, condition: Condition, replay: string): Finding {
  const effect = mayDo(spec, rule, Does.pop)
    ? 'pops an empty stack, and the scanner aborts'
    : 'looks at an empty stack, and the scanner may crash';
  return {
    code: 'stack-underflow',
    span: rule.patternSpan,
    message: `On ${replay === '' ? 'an empty input' : quoted(replay, spec.source.codec)} this action ${effect}. Limit the rule to conditions that are pushed, or count the depth.`,
    rule,
    condition,
    replay: () => replay,
  };
}
