import fc from 'fast-check';
import { input, prefix, rulePattern } from '../random-specs';
import { randomSpec } from './programs';

const pattern = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.constantFrom('a', 'b', 'c', '[ab]+', '[a-c]+', '[A-Z]', '.', '..', '^a', 'a/b', '\\n', '" "', '[^a]'),
  },
  rulePattern.map((text) => text.replaceAll('{D}', '(a|bc)')),
);

const heads = fc.array(
  fc.tuple(prefix, pattern).map((parts) => parts.join('')),
  { minLength: 2, maxLength: 6, size: 'max' },
);

/** A spec with up to `mostExtras` kinds of construct that are not modelled exactly, and inputs for it. */
export function cases(mostExtras: number) {
  const extras = fc.integer({ min: Math.min(1, mostExtras), max: mostExtras });
  const lastRule = fc.constantFrom([], ['<*>.'], ['<*>.|\\n'], ['<*>[a-c]']);
  return fc.record({
    spec: fc
      .tuple(fc.noBias(fc.integer()), heads, lastRule, extras)
      .map(([seed, first, last, count]) => randomSpec(seed, [...first, ...last], count)),
    inputs: fc.array(input, { minLength: 16, maxLength: 16 }),
  });
}
