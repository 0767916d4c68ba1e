import type { Spec } from '../../spec/spec';
import { type Edit, insertion } from '../../text/span';

/** A rule after all others, with its action in the column of the last rule's. */
export function appendRule(spec: Spec, pattern: string, action: string): Edit[] | undefined {
  const { source, rulesSection, allRules } = spec;
  const last = allRules.at(-1);
  if (last?.code.form === 'bar') return undefined;
  const column =
    last && !source.slice(source.lineAt(last.span.start)).includes('\t')
      ? last.at + last.code.start - source.lineAt(last.span.start).start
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
