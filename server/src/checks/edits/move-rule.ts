import { actionSpan, type Rule, type Scope, type Spec } from '../../spec/spec';
import { type Edit, insertion, replacement } from '../../text/span';
import { beginsLine, blockOf, chainOf, prefixFor, slotBeside, tailOf } from './layout';

/** Moves a rule with its comments. It keeps its start conditions and its action, and so does every rule it leaves behind. */
export function moveRule(spec: Spec, rule: Rule, side: 'before' | 'after', target: Rule): Edit[] | undefined {
  const { source } = spec;
  const fits = (scope: Scope): boolean =>
    scope.named.every((condition) => rule.qualified && rule.conditions.includes(condition));
  const slot = slotBeside(spec, target, side, fits);
  const removal = removeRule(spec, rule);
  if (!slot || !removal || !rule.actionRule || chainOf(spec, rule).includes(target)) return undefined;

  const block = blockOf(spec, rule);
  const comments = source.slice({ start: block.start, end: source.lineAt(rule.span.start).start });
  const prefix =
    slot.scope === rule.scope
      ? source.slice({ start: rule.span.start, end: rule.patternSpan.start })
      : newPrefix(rule, slot.scope);
  const tail = rule.actionRule === rule ? tailOf(spec, rule) : gapOf(spec, rule) + codeLinesOf(spec, rule.actionRule);
  return [insertion(slot.at, comments + slot.indent + prefix + source.slice(rule.patternSpan) + tail), ...removal];
}

/** Moves rules, given in file order, above an earlier one. Those that share an action each take a copy of it. */
export function moveRulesBefore(spec: Spec, rules: readonly Rule[], target: Rule): Edit[] | undefined {
  const arrivals = new Map<number, string>();
  const removals: Edit[] = [];
  for (const rule of rules) {
    const [arrival, removal] = moveRule(spec, rule, 'before', target) ?? [];
    if (!arrival) return undefined;
    arrivals.set(arrival.start, (arrivals.get(arrival.start) ?? '') + arrival.text);
    removals.push(removal);
    const heir = rule.actionRule === rule ? chainOf(spec, rule).findLast((each) => !rules.includes(each)) : undefined;
    if (heir) removals.push(bequest(spec, rule, heir));
  }
  return [...[...arrivals].map(([at, text]) => insertion(at, text)), ...removals];
}

function bequest(spec: Spec, rule: Rule, heir: Rule): Edit {
  return replacement({ start: actionSpan(heir).start, end: heir.end }, codeLinesOf(spec, rule));
}

/** Deletes a rule with its comments. If it ends a `|` chain, the rule before it inherits the action. */
export function removeRule(spec: Spec, rule: Rule): Edit[] | undefined {
  if (!beginsLine(spec, rule.span.start)) return undefined;
  const edits = [replacement(blockOf(spec, rule), '')];
  const chain = chainOf(spec, rule);
  const heir = rule.actionRule === rule ? chain.at(-2) : undefined;
  if (heir) edits.push(bequest(spec, rule, heir));
  // Until its first rule, flex takes indented lines as code.
  const next = spec.allRules[0] === rule && !rule.scope ? spec.allRules[1] : undefined;
  const start = next && outermost(next);
  if (start !== undefined && beginsLine(spec, start) && start > spec.source.lineAt(start).start) {
    edits.push(replacement({ start: spec.source.lineAt(start).start, end: start }, ''));
  }
  return edits;
}

function outermost(rule: Rule): number {
  let { start } = rule.span;
  for (let scope = rule.scope; scope; scope = scope.parent) start = scope.span.start;
  return start;
}

function newPrefix(rule: Rule, scope: Scope | undefined): string {
  if (!rule.qualified) return '';
  let everywhere = rule.prefix?.all === true;
  for (let outer = rule.scope; outer; outer = outer.parent) everywhere ||= outer.prefix?.all === true;
  return everywhere ? '<*>' : prefixFor(rule.conditions, scope);
}

function gapOf(spec: Spec, rule: Rule): string {
  return /^[ \t]*/.exec(tailOf(spec, rule))?.[0] ?? '';
}

function codeLinesOf(spec: Spec, rule: Rule): string {
  return tailOf(spec, rule).slice(gapOf(spec, rule).length);
}
