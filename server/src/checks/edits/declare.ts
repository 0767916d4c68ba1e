// Fixes that add a line to a spec.

import type { Spec } from '../../spec/spec';
import { type Item, placedItems } from '../../syntax/tree';
import { type Edit, insertion } from '../../text/span';
import type { Fix } from '../finding';

/** A line of the first section, after the last of its kind, or else just before the `%%`. */
export function declare(spec: Spec, kind: Item['kind'], line: string): Edit {
  const last = [...placedItems(spec.tree)].findLast(({ item }) => item.kind === kind);
  return insertion(last ? last.at + last.item.length : (spec.marker?.start ?? 0), `${line}\n`);
}

export function addOption(spec: Spec, option: string): Fix {
  return { title: `Add %option ${option}`, edits: [declare(spec, 'options', `%option ${option}`)] };
}

/** A rule after all others, with its action in the column of the last rule's. */
export function appendRule(spec: Spec, pattern: string, action: string): Edit[] | undefined {
  const { source, rulesSection, allRules } = spec;
  const last = allRules.at(-1);
  if (last?.item.code.form === 'bar') return undefined;
  const column =
    last && !source.slice(source.lineAt(last.span.start)).includes('\t')
      ? last.at + last.item.code.start - source.lineAt(last.span.start).start
      : 0;
  const gap =
    last && source.bytes[last.patternSpan.end] === '\t'
      ? '\t'
      : ' '.repeat(Math.max(2, Math.min(60, column) - pattern.length));
  const blanks = /(?<=\n)(?:[ \t]*\r?\n)*$/.exec(
    source.slice({ start: Math.max(rulesSection.start - 1, rulesSection.end - 200), end: rulesSection.end }),
  );
  return [insertion(rulesSection.end - (blanks?.[0].length ?? 0), `${blanks ? '' : '\n'}${pattern}${gap}${action}\n`)];
}
