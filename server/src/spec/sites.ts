import { memoized } from '../text/recent';
import type { Source } from '../text/source';
import type { Span } from '../text/span';
import type { Definition, Rule, Spec } from './spec';
import { type Piece, significantTokens, type Written } from './written';

/** A rule's pattern or a definition's body, at its place in the file. */
export interface Site {
  readonly text: Written;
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
  ...allRules.map((rule) => ({ text: rule.written, start: rule.patternSpan.start, rule, definition: undefined })),
]);

/** Sites whose text passes a quick test, with their tokens. */
export function* sitesWith(spec: Spec, hint: RegExp): Iterable<Site & { readonly tokens: readonly Piece[] }> {
  for (const site of sitesOf(spec))
    if (hint.test(site.text.text)) yield { ...site, tokens: significantTokens(site.text) };
}

/** The names that a pattern mentions in braces, whether or not it parses. */
const referencesIn = memoized(({ tokens }: Written): readonly string[] =>
  tokens.flatMap((token) => {
    if (token.kind === 'reference') return token.name;
    return token.kind === 'class' ? (token.names ?? []) : [];
  }),
);

/** The definitions that some rule needs, directly or through others. */
export const usedDefinitions = memoized(({ allRules, definitions }: Spec): ReadonlySet<string> => {
  const used = new Set<string>();
  for (const { written } of allRules)
    if (written.text.includes('{')) for (const name of referencesIn(written)) used.add(name);
  for (const name of used) {
    const body = definitions.get(name)?.body;
    if (body) for (const inner of referencesIn(body)) used.add(inner);
  }
  return used;
});

/** What to delete to take one name out of a line that declares start conditions. */
export function declarationExtent(source: Source, name: Span): Span {
  const line = source.lineAt(name.start);
  const others =
    source.slice({ start: line.start, end: name.start }) + source.slice({ start: name.end, end: line.end });
  if (/^\s*%\w+\s*$/.test(others)) return source.wholeLines(name);
  let { start } = name;
  while (/[ \t,]/.test(source.bytes[start - 1])) start--;
  const comma = source.bytes[name.end] === ',' && !source.slice({ start, end: name.start }).includes(',');
  return { start, end: name.end + Number(comma) };
}
