import { Does } from '../actions/runtime';
import type { Way } from '../actions/summary';
import { isKnown } from '../actions/values';
import type { Analysis } from '../analysis/analysis';
import { afterWay, certainWays, UNFOLLOWED } from '../analysis/moves';
import { confirmed, routesToEof } from '../analysis/routes';
import type { Scan } from '../scanner/scan';
import { mayDo, readAllCode } from '../spec/code/actions';
import { perConduct } from '../spec/code/versions';
import { inCondition } from '../spec/labels';
import { hasErrors } from '../spec/soundness';
import type { Condition, Rule, Spec } from '../spec/spec';
import { addStatement } from './edits/statements';
import type { Finding } from './finding';

/** What can end the scan, or may behind our back. */
const WAYS_OUT = UNFOLLOWED | Does.unseen | Does.abort | Does.unput | Does.goto;

/** A parser takes such a token for the end, whatever its number. */
const ENDING_NAME = /EOF|EOI|EOS|END|STOP|DONE|NULL/i;

/** At the end of input the scanner runs `<<EOF>>` actions until one ends the scan. */
export function* endlessEofs(analysis: Analysis): Iterable<Finding | void> {
  const { spec } = analysis;
  const reported = new Set<Rule>();
  for (const index of hasErrors(spec) ? [] : circling(spec)) {
    const condition = spec.conditions[index];
    const rule = condition.eofRule;
    if (!rule || reported.has(rule)) continue;
    yield* readAllCode(spec);
    const isEndless = ({ eofCycle }: Scan): boolean =>
      eofCycle.includes(rule) && eofCycle.every((each) => goesOn(spec, each).length > 0);
    const replay = confirmed(
      analysis,
      routesToEof(analysis, rule, (at) => at.condition === condition.index),
      '',
      isEndless,
    );
    yield;
    if (replay === undefined) continue;
    reported.add(rule);
    yield endlessEof(spec, rule, condition, replay);
  }
}

/** The ways after which the scanner is at the end of input again, with a caller that will ask for more. */
function goesOn(spec: Spec, rule: Rule): readonly Way[] {
  if (mayDo(spec, rule, WAYS_OUT)) return [];
  const ways = certainWays(spec, rule);
  const isLastToken = ({ ending, result }: Way): boolean =>
    ending === 'return' &&
    (spec.conditions[0].eofRule === rule || !result || !isKnown(result) || ENDING_NAME.test(result.symbol ?? ''));
  return ways.filter((way) => !isLastToken(way));
}

const circling = perConduct((spec): number[] =>
  spec.conditions.filter((condition) => condition.eofRule && mayCircle(spec, condition)).map(({ index }) => index),
);

function mayCircle(spec: Spec, start: Condition): boolean {
  const reached = new Set([start]);
  for (const { eofRule, index } of reached) {
    for (const way of eofRule ? goesOn(spec, eofRule) : []) {
      const after = afterWay(way, { condition: index, stack: [] });
      if (after === 'underflow' && spec.conditions.some((each) => each.eofRule && mayDo(spec, each.eofRule, Does.push)))
        return true;
      if (typeof after !== 'object') continue;
      if (after.condition === start.index) return true;
      if (after.condition in spec.conditions) reached.add(spec.conditions[after.condition]);
    }
  }
  return false;
}

function endlessEof(spec: Spec, rule: Rule, condition: Condition, replay: string): Finding {
  const returns = goesOn(spec, rule).some(({ ending }) => ending === 'return');
  const [effect, place, cure] = returns
    ? (['returns its token', 'first', spec.dialect.notation.begin(spec.conditions[0].name)] as const)
    : (['runs', 'last', spec.dialect.notation.terminate(spec)] as const);
  const edits = addStatement(spec, rule, place, cure);
  return {
    code: 'endless-eof',
    span: rule.patternSpan,
    message: `If the input ends${inCondition(spec, condition)}, this action ${effect} again and again, because it does not end the scan. Add ${cure}`,
    rule,
    condition,
    replay: () => replay,
    fixes: () => [edits && { title: `Add ${cure}`, edits }],
  };
}
