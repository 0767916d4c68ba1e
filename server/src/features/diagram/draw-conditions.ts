import { switchesOf } from '../../spec/code/switches';
import { patternLabel } from '../../spec/labels';
import type { Condition, Rule, Spec } from '../../spec/spec';
import { clipped, counted } from '../../text/phrases';
import type { Drawing, Link, Node } from './dot';

const WHOLE_UP_TO = 24;

/** Without a target, the rules go back to an earlier condition, by the stack or a variable. */
export interface Switch {
  readonly from: Condition;
  readonly to?: Condition;
  readonly rules: Rule[];
}

export function conditionSwitches(spec: Spec): Switch[] {
  const switches = new Map<string, Switch>();
  for (const rule of spec.allRules) {
    const { targets, returns } = switchesOf(spec, rule);
    for (const to of returns ? [...targets, undefined] : targets) {
      for (const from of rule.conditions.filter((each) => each !== to && (!rule.eof || each.eofRule === rule))) {
        const key = `${from.index} ${to?.index}`;
        if (!switches.get(key)?.rules.push(rule)) switches.set(key, { from, to, rules: [rule] });
      }
    }
  }
  return [...switches.values()];
}

/** With many conditions, only the focus and its neighbours are drawn, and only the switches that touch it. */
export function drawConditions(spec: Spec, focus: Condition | undefined): { drawing: Drawing; shown: Condition[] } {
  const isWhole = !focus || spec.conditions.length <= WHOLE_UP_TO;
  const switches = conditionSwitches(spec)
    .filter(({ from, to }) => isWhole || from === focus || to === focus)
    .slice(0, focus ? 4 * WHOLE_UP_TO : undefined);
  const shown = isWhole
    ? [...spec.conditions]
    : [...new Set([focus, ...switches.flatMap(({ from, to }) => (to ? [from, to] : from))])];
  const nodes: Node[] = shown.map(({ index, name, rules, exclusive }) => ({
    id: `s${index}`,
    lines: [clipped(name, 40), counted(rules.length, 'rule')],
    roles: exclusive || index === 0 ? [] : ['inclusive'],
  }));
  const links: Link[] = [];
  if (shown.includes(spec.conditions[0])) {
    nodes.push({ id: 'entry', lines: [''], roles: ['entry'] });
    links.push({ from: 'entry', to: 's0' });
  }
  for (const { from, to, rules } of switches) {
    const label = clipped(patternLabel(spec, rules[0]), 20) + (rules.length > 1 ? ` +${rules.length - 1}` : '');
    if (!to) nodes.push({ id: `back${from.index}`, lines: ['where it came from'], roles: ['more'] });
    links.push({ from: `s${from.index}`, to: to ? `s${to.index}` : `back${from.index}`, label, dashed: !to });
  }
  return { drawing: { direction: 'LR', nodes, links }, shown };
}
