// The arrows of the start-condition graph.

import { Does, SWITCHES } from '../../actions/runtime';
import { CURRENT, sureNumber } from '../../actions/values';
import { actionSummary, mayDo } from '../../spec/code/actions';
import { switchesOf } from '../../spec/code/switches';
import type { Condition, Rule, Spec } from '../../spec/spec';
import type { Task } from '../../text/task';

/** `back` is to the condition on top of the stack. */
export type Target = Condition | 'back' | 'unknown';

export interface Switch {
  readonly from: Condition;
  readonly to: Target;
  readonly rules: Rule[];
}

function targetsOf(spec: Spec, rule: Rule): Set<Target> {
  const targets = new Set<Target>(switchesOf(spec, rule).targets);
  if (mayDo(spec, rule, Does.hidden)) targets.add('unknown');
  if (!mayDo(spec, rule, SWITCHES)) return targets;
  const { ways, complete } = actionSummary(spec, rule);
  if (!complete) targets.add('unknown');
  for (const { operation, argument } of ways.flatMap(({ steps }) => steps)) {
    if (operation === 'pop') targets.add('back');
    else if (Does[operation] & SWITCHES && argument.origin !== CURRENT && !spec.conditions[sureNumber(argument) ?? -1])
      targets.add('unknown');
  }
  return targets;
}

export function* conditionSwitches(spec: Spec): Task<Switch[]> {
  const switches = new Map<string, Switch>();
  for (const rule of spec.allRules) {
    for (const to of targetsOf(spec, rule)) {
      for (const from of rule.conditions.filter((each) => each !== to && (!rule.eof || each.eofRule === rule))) {
        const key = `${from.index} ${typeof to === 'string' ? to : to.index}`;
        if (!switches.get(key)?.rules.push(rule)) switches.set(key, { from, to, rules: [rule] });
      }
    }
    yield;
  }
  return [...switches.values()];
}
