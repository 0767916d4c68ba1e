import { type PatternText, type PatternToken, significantTokens } from '../syntax/pattern-tokens';
import { memoized } from '../text/recent';
import type { Definition, Rule, Spec } from './spec';

/** A rule's pattern or a definition's body, at its place in the file. */
export interface Site {
  readonly text: PatternText;
  readonly start: number;
  readonly rule?: Rule;
  readonly definition?: Definition;
}

export const sitesOf = memoized(({ definitions, allRules }: Spec): readonly Site[] => [
  ...[...definitions.values()].map((definition) => ({
    text: definition.body,
    start: definition.bodySpan.start,
    rule: undefined,
    definition,
  })),
  ...allRules.map((rule) => ({ text: rule.item.pattern, start: rule.patternSpan.start, rule, definition: undefined })),
]);

/** Sites whose text passes a quick test, with their tokens. */
export function* sitesWith(spec: Spec, hint: RegExp): Iterable<Site & { readonly tokens: readonly PatternToken[] }> {
  for (const site of sitesOf(spec))
    if (hint.test(site.text.text)) yield { ...site, tokens: significantTokens(site.text) };
}

/** The names that a pattern mentions in braces, whether or not it parses. */
const referencesIn = memoized(({ tokens }: PatternText): readonly string[] =>
  tokens.flatMap((token) => (token.kind === 'reference' ? token.name : [])),
);

/** The definitions that some rule needs, directly or through others. */
export const usedDefinitions = memoized(({ allRules, definitions }: Spec): ReadonlySet<string> => {
  const used = new Set<string>();
  for (const { item } of allRules)
    if (item.pattern.text.includes('{')) for (const name of referencesIn(item.pattern)) used.add(name);
  for (const name of used) {
    const body = definitions.get(name)?.body;
    if (body) for (const inner of referencesIn(body)) used.add(inner);
  }
  return used;
});
