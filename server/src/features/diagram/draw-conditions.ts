import { patternLabel } from '../../spec/labels';
import type { Condition, Rule, Spec } from '../../spec/spec';
import { clipped } from '../../text/phrases';
import type { Drawing, Link, Node, Role } from './dot';
import { CONDITION_FAULTS, type ConditionFault, isFault } from './findings';
import type { Switch, Target } from './switches';

/** Among more conditions than this, the rules that are active in all of them get one arrow and not one from each. */
const MOST_UNSHARED = 4;

/** Without `from`, it leads from every condition. */
type Arrow = Omit<Switch, 'from'> & { readonly from?: Condition };

export interface Selection {
  /** Only it, its neighbours and the arrows between it and them are drawn. */
  readonly around?: Condition;
  readonly labelled: boolean;
}

function arrowsOf({ conditions }: Spec, switches: readonly Switch[], around: Condition | undefined): Arrow[] {
  const near = switches.filter(({ from, to }) => !around || from === around || to === around);
  const isShared = (rule: Rule, to: Target): boolean =>
    conditions.length > MOST_UNSHARED &&
    !rule.eof &&
    rule.conditions.length === conditions.length &&
    (!around || to === around);
  const shared = new Map(near.map(({ to, rules }) => [to, { to, rules: rules.filter((rule) => isShared(rule, to)) }]));
  const own = near.map((each) => ({ ...each, rules: each.rules.filter((rule) => !isShared(rule, each.to)) }));
  return [...own, ...shared.values()].filter(({ rules }) => rules.length > 0);
}

function conditionNode(condition: Condition, faults: readonly ConditionFault[], isFocus: boolean): Node {
  const { index, name, exclusive } = condition;
  const findings = faults.filter(({ conditions }) => conditions.includes(condition)).map(({ finding }) => finding);
  const roles: Role[] = exclusive || index === 0 ? [] : ['inclusive'];
  if (findings.length > 0) roles.push(findings.some(isFault) ? 'fault' : 'hint');
  if (isFocus) roles.push('focus');
  const remarks = new Set(
    findings.map((finding) => `${isFault(finding) ? '!' : '·'} ${CONDITION_FAULTS[finding.code]}`),
  );
  return { id: `s${index}`, lines: [clipped(name, 40), ...remarks], roles };
}

export function drawConditions(
  spec: Spec,
  switches: readonly Switch[],
  faults: readonly ConditionFault[],
  { around, labelled }: Selection,
): Drawing {
  const arrows = arrowsOf(spec, switches, around);
  const touched = new Set([around, ...arrows.flatMap(({ from, to }) => [from, to])]);
  const shown = spec.conditions.filter((condition) => !around || touched.has(condition));
  const nodes = shown.map((condition) => conditionNode(condition, faults, condition === around));
  const links: Link[] = [];
  if (shown.includes(spec.conditions[0])) {
    nodes.push({ id: 'entry0', lines: ['start'], roles: ['entry'] });
    links.push({ from: 'entry0', to: 's0' });
  }
  if (arrows.some(({ from }) => !from)) nodes.push({ id: 'any', lines: ['any condition'], roles: ['more'] });
  for (const { from, to, rules } of arrows) {
    const tail = from ? `s${from.index}` : 'any';
    const head = typeof to === 'string' ? `${to}${from?.index ?? ''}` : `s${to.index}`;
    if (to === 'back') nodes.push({ id: head, lines: ['back (pop)'], roles: ['more'] });
    if (to === 'unknown') nodes.push({ id: head, lines: ['?'], roles: ['unknown'] });
    const blamed = faults.find(
      ({ finding, rule, conditions }) =>
        isFault(finding) && rule && rules.includes(rule) && (!from || conditions.includes(from)),
    )?.rule;
    const label =
      clipped(patternLabel(spec, blamed ?? rules[0]), 20) + (rules.length > 1 ? ` +${rules.length - 1}` : '');
    links.push({
      from: tail,
      to: head,
      label: labelled ? label : undefined,
      dashed: typeof to === 'string',
      fault: !!blamed,
    });
  }
  return { direction: 'LR', nodes, links };
}
