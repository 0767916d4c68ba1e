import type { Analysis } from '../analysis/analysis';
import { differenceOf } from '../spec/difference';
import { definitionsOf } from '../spec/sites';
import type { Definition, Rule, Spec } from '../spec/spec';
import type { Written } from '../spec/written';
import { sameLists } from '../text/lists';
import { Attached, memoized } from '../text/memo';

/** The names that a pattern mentions in braces, whether or not it parses. */
function referencesIn({ text, tokens }: Written): string[] {
  if (!text.includes('{')) return [];
  const names: string[] = [];
  for (const token of tokens) {
    if (token.kind === 'reference') names.push(token.name);
    else if (token.kind === 'class' && token.names) names.push(...token.names);
  }
  return names;
}

/** The names that some rule needs, directly or through definitions. */
function namesInUse({ allRules, definitions }: Spec): ReadonlySet<string> {
  const used = new Set(allRules.flatMap(({ written }) => referencesIn(written)));
  for (const name of used) {
    const body = definitions.get(name)?.body;
    if (body) for (const inner of referencesIn(body)) used.add(inner);
  }
  return used;
}

const last = new Attached<object, { rules: readonly Rule[]; bodies: readonly Written[]; unused: readonly number[] }>();

export const unusedDefinitionsOf = memoized(({ spec, lineage }: Analysis): Definition[] => {
  const rules = spec.allRules;
  const { definitions, bodies } = definitionsOf(spec);
  const past = last.get(lineage);
  const isSame =
    past?.rules.length === rules.length &&
    sameLists(past.bodies, bodies) &&
    differenceOf(past.rules, rules).patterns.every((index) =>
      sameLists(referencesIn(past.rules[index].written), referencesIn(rules[index].written)),
    );
  const used = isSame ? undefined : namesInUse(spec);
  const unused = isSame ? past.unused : [...bodies.keys()].filter((index) => !used?.has(definitions[index].name.name));
  last.set(lineage, { rules, bodies, unused });
  return unused.map((index) => definitions[index]);
});
