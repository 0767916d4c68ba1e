import type { Analysis } from '../analysis/analysis';
import type { Rule } from '../spec/spec';

/** The rules that pass a test. The test must not depend on code, since it is repeated only when the matching changes. */
export function suspects(test: (analysis: Analysis, rule: Rule) => boolean): (analysis: Analysis) => Rule[] {
  const known = new WeakMap<object, number[]>();
  return (analysis) => {
    const { matching, spec } = analysis;
    if (!known.has(matching))
      known.set(
        matching,
        spec.rules.filter((rule) => test(analysis, rule)).map(({ number }) => number - 1),
      );
    return (known.get(matching) ?? []).map((index) => spec.rules[index]);
  };
}
