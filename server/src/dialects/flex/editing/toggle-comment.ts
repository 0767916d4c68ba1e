// An editor's own comment command writes `/*` in the first column or `//` in an action, and flex misreads both. This one
// makes each line a comment of its own, which is safe in every section, and can be undone exactly.

import { blanked } from '../../../actions/tokens';
import { allCode } from '../../../spec/spec';
import { type Edit, replacement, type Span } from '../../../text/span';
import type { FlexSpec } from '../meaning/spec';

const COMMENTED = /^([ \t]*)\/\* ?((?:(?!\*\/).)*?) ?\*\/([ \t]*\\)?[ \t]*$/s;
/** Where a backslash goes, so that the text neither ends the comment nor opens an m4 quotation. */
const FRAGILE = /\*\\*(?=\/)|\[\\*(?=\[)/g;
const STRUCTURE = /^\s*$|^%[%{}]/;

export function toggleComment(spec: FlexSpec, selections: readonly Span[]): Edit[] {
  const { source } = spec;
  const textOf = (line: number): string => source.slice(source.line(line));
  const ranges = selections.map(({ start, end }) => ({
    first: source.lineOf(start),
    last: source.lineOf(Math.max(start, end - 1)),
  }));
  const linesOf = (list: typeof ranges): number[] =>
    [
      ...new Set(list.flatMap(({ first, last }) => Array.from({ length: last - first + 1 }, (_, i) => first + i))),
    ].filter((line) => !STRUCTURE.test(textOf(line)));
  const inRules = (line: number): boolean =>
    source.line(line).start >= spec.rulesSection.start && source.line(line).start < spec.rulesSection.end;

  if (linesOf(ranges).every((line) => COMMENTED.test(textOf(line)))) {
    return linesOf(ranges.map((range) => balanced(textOf, range))).map((line) =>
      replacement(source.line(line), uncommented(textOf(line), inRules(line))),
    );
  }
  const lines = linesOf(ranges.map((range) => widened(spec, range)));
  const edits = lines.map((line) => replacement(source.line(line), commented(textOf(line), inRules(line))));
  return [...edits, ...firstRuleOutdented(spec, new Set(lines))];
}

/** A line of the rules section gets one blank in front if it has none. A line that had just that one keeps it inside. */
function commented(line: string, inRules: boolean): string {
  const [, indent, text, continuation = ''] = /^([ \t]*)(.*?)((?<![ \t])[ \t]+\\)?$/s.exec(line) ?? [];
  const [outside, inside] = inRules && indent.replace(' ', '') === '' ? [' ', indent] : [indent, ''];
  return `${outside}/* ${inside}${text.replace(FRAGILE, '$&\\')} */${continuation}`;
}

function uncommented(line: string, inRules: boolean): string {
  const [, indent, text, continuation = ''] = COMMENTED.exec(line) ?? [];
  return (
    (inRules && indent === ' ' ? '' : indent) + text.replace(FRAGILE, (part) => part.replace(/\\$/, '')) + continuation
  );
}

interface Lines {
  readonly first: number;
  readonly last: number;
}

/** Takes in the rest of any rule, scope or comment that would be left in pieces. */
function widened(spec: FlexSpec, range: Lines): Lines {
  const { source } = spec;
  const linesOf = ({ start, end }: Span): Lines => ({
    first: source.lineOf(start),
    last: source.lineOf(Math.max(start, end - 1)),
  });
  const comments = allCode(spec).flatMap(({ code, at }) =>
    [...code.text.matchAll(/"(?:\\.|[^"\\\n])*"|\/\*[^]*?(?:\*\/|$)/g)].map(({ 0: text, index }) =>
      linesOf({ start: at + index, end: at + index + text.length }),
    ),
  );
  let { first, last } = range;
  const take = (part: Lines): void => void ([first, last] = [Math.min(first, part.first), Math.max(last, part.last)]);
  const holds = (line: number): boolean => first <= line && line <= last;
  for (const part of comments) if (part.first <= last && first <= part.last) take(part);
  for (const part of spec.allRules.map(({ span }) => linesOf(span))) {
    const inside = {
      start: source.line(Math.max(first, part.first)).start,
      end: source.line(Math.min(last, part.last)).end,
    };
    // Some lines of an action can go alone, if their braces match.
    if (holds(part.first) || (holds(part.last) && depthOf(source.slice(inside)) !== 0)) take(part);
    else if (part.first < first && last < part.last)
      ({ first, last } = balanced(
        (line) => `/*${source.slice(source.line(line)).replace(/\/\*.*\*\//, '')}*/`,
        { first, last },
        part,
      ));
  }
  for (const part of spec.scopes.map(({ span }) => linesOf(span)))
    if (holds(part.first) || holds(part.last)) take(part);
  return { first, last };
}

function depthOf(code: string): number {
  const bare = blanked(code);
  return bare.split('{').length - bare.split('}').length;
}

/** Extends a range over neighbouring comment lines until the braces in them match, or else leaves it as it is. */
function balanced(
  textOf: (line: number) => string,
  range: Lines,
  within: Lines = { first: -1, last: range.last + 5_000 },
): Lines {
  const depthAt = (line: number): number | undefined => {
    const text = textOf(line).trim() === '' ? '' : COMMENTED.exec(textOf(line))?.[2];
    // Braces in a rule's pattern do not count.
    return text === undefined ? undefined : depthOf(text.replace(/\\.|\[\^?\]?(?:\\.|[^\]])*\]/g, ''));
  };
  let { first, last } = range;
  let depth = 0;
  for (let line = first; line <= last; line++) depth += depthAt(line) ?? 0;
  while (depth !== 0) {
    const line = depth > 0 ? ++last : --first;
    const change = line > within.first && line < within.last ? depthAt(line) : undefined;
    if (change === undefined) return range;
    depth += change;
  }
  return { first, last };
}

/** Until its first rule, flex takes indented lines as code. So the rule that becomes the first must not be indented. */
function firstRuleOutdented({ allRules, source }: FlexSpec, lines: ReadonlySet<number>): Edit[] {
  const next = allRules.find(({ span }) => !lines.has(source.lineOf(span.start)));
  const indent =
    next && next !== allRules[0] && !next.scope
      ? { start: source.lineAt(next.span.start).start, end: next.span.start }
      : undefined;
  return indent && /^[ \t]+$/.test(source.slice(indent)) ? [replacement(indent, '')] : [];
}
