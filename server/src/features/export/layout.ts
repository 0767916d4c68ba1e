import type { Regex } from '../../automata/regex';
import { lowerNode, lowerPattern } from '../../spec/lower';
import type { Pattern } from '../../spec/pattern';
import type { Rule, Spec } from '../../spec/spec';

/** A number, or the start state of an entry. */
type Field = number | { readonly entry: number };

/** All that an exported scanner's one DFA must match. */
export interface Layout {
  /** Of two that begin together, the earlier wins. */
  readonly parts: readonly { readonly rule: Rule; readonly regex: Regex }[];
  /** The parts that begin together: twice for each condition, and then those that the cuts need. */
  readonly entries: readonly (readonly number[])[];
  readonly cuts: ReadonlyMap<Rule, readonly Field[]>;
}

export function layoutOf({ rules, conditions }: Spec): Layout {
  const parts: { rule: Rule; regex: Regex }[] = [];
  const added = (list: readonly Rule[]): Map<Rule, number> =>
    new Map(
      list.flatMap((rule) =>
        rule.pattern ? [[rule, parts.push({ rule, regex: lowerPattern(rule.pattern) }) - 1]] : [],
      ),
    );
  const shared = added(rules);
  const entries = conditions.flatMap(({ rules: active }) => {
    const isInOrder = active.every(({ number }, slot) => slot === 0 || active[slot - 1].number <= number);
    const indexOf = isInOrder ? shared : added(active);
    return [active, active.filter(({ pattern }) => !pattern?.anchored)].map((list) =>
      list.flatMap((rule) => indexOf.get(rule) ?? []),
    );
  });

  const fieldsOf = (rule: Rule, { cut, nodes, head }: Pattern): Field[] => {
    const startOf = (regex: Regex): Field => ({ entry: entries.push([parts.push({ rule, regex }) - 1]) - 1 });
    if (cut.kind === 'head') return [cut.length];
    if (cut.kind === 'tail') return [-1, cut.length];
    if (cut.kind !== 'search') return [-1, 0, startOf(lowerNode(nodes, head))];
    const tails = cut.tails.flatMap(({ backwards, length = -1 }) => [
      startOf([{ op: 'embedded', part: backwards }]),
      length,
    ]);
    return [-1, 0, startOf([{ op: 'embedded', part: cut.head }]), ...tails];
  };
  const cuts = new Map<Rule, Field[]>();
  for (const rule of rules)
    if (rule.pattern && rule.pattern.cut.kind !== 'none') cuts.set(rule, fieldsOf(rule, rule.pattern));
  return { parts, entries, cuts };
}
