import { memoized } from '../text/memo';
import type { Source } from '../text/source';
import type { Span } from '../text/span';
import type { Definition, Rule, Spec } from './spec';
import type { Written } from './written';

/** A rule's pattern or a definition's body, at its place in the file. */
export interface Site {
  readonly text: Written;
  readonly start: number;
  readonly rule?: Rule;
  readonly definition?: Definition;
}

export function definitionSite(definition: Definition): Site {
  return { text: definition.body, start: definition.bodySpan.start, rule: undefined, definition };
}

export function ruleSite(rule: Rule): Site {
  return { text: rule.written, start: rule.patternSpan.start, rule, definition: undefined };
}

/** As lists. A body is the same object for as long as its line stays the same. */
export const definitionsOf = memoized(
  (spec: Spec): { definitions: readonly Definition[]; bodies: readonly Written[] } => {
    const definitions = [...spec.definitions.values()];
    return { definitions, bodies: definitions.map(({ body }) => body) };
  },
);

export const sitesOf = memoized((spec: Spec): readonly Site[] => [
  ...definitionsOf(spec).definitions.map(definitionSite),
  ...spec.allRules.map(ruleSite),
]);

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
