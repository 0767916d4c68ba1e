import type { Analysis } from '../analysis/analysis';
import type { Rule } from '../spec/spec';

/**
 * The rules that pass a test. The test may depend on the rule's pattern and on its own conditions, but not on code: it is
 * repeated only for the rules of conditions whose patterns have changed.
 */
export function suspects(test: (analysis: Analysis, rule: Rule) => boolean): (analysis: Analysis) => Rule[] {
  const known = new WeakMap<object, { readonly keys: readonly object[]; readonly numbers: readonly number[] }>();
  return (analysis) => {
    const { conditionKeys: keys, lineage, spec } = analysis;
    const last = known.get(lineage);
    const changed = spec.conditions.filter(({ index }) => keys[index] !== last?.keys[index]);
    let numbers = last?.numbers ?? [];
    if (changed.length > 0) {
      const isAll = changed.length === keys.length;
      const due = new Set(isAll ? spec.rules : changed.flatMap(({ rules }) => rules));
      numbers = [
        ...(isAll ? [] : numbers.filter((number) => !due.has(spec.rules[number - 1]))),
        ...[...due].filter((rule) => test(analysis, rule)).map(({ number }) => number),
      ].sort((a, b) => a - b);
      known.set(lineage, { keys, numbers });
    }
    return numbers.map((number) => spec.rules[number - 1]);
  };
}

/** The same for a test that depends on the rule's pattern alone, which is repeated only for new patterns. */
export function suspectPatterns(test: (analysis: Analysis, rule: Rule) => boolean): (analysis: Analysis) => Rule[] {
  const known = new WeakMap<
    object,
    { expressions: Analysis['expressions']; rules: readonly Rule[]; verdicts: boolean[] }
  >();
  return (analysis) => {
    const { spec, lineage, expressions } = analysis;
    const last = known.get(lineage);
    const verdicts = spec.rules.map((rule, i) =>
      last && last.rules[i]?.pattern === rule.pattern && last.expressions[i] === expressions[i]
        ? last.verdicts[i]
        : test(analysis, rule),
    );
    known.set(lineage, { expressions, rules: spec.rules, verdicts });
    return spec.rules.filter((_, i) => verdicts[i]);
  };
}
