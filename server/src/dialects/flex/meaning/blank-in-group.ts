// A blank ends a pattern even inside parentheses. Where the rest of the line closes the group, the blank is the mistake.

import { type Problem, problem } from '../../../spec/problem';
import type { Rule } from '../../../spec/spec';
import { skipBlanks } from '../../../text/reading';
import type { Source } from '../../../text/source';
import { replacement, type Span } from '../../../text/span';
import { lexPattern } from '../syntax/pattern-tokens';

const MOST_BLANKS = 20;

interface Blank extends Span {
  /** Whether it only sets a `|` apart, as opposed to standing for itself. */
  readonly padding: boolean;
}

/** The same problem told from its cause, if that is a blank in a group. */
export function blamingBlank(source: Source, rule: Rule | undefined, original: Problem): Problem {
  if (!rule || (original.code !== 'unbalanced-parenthesis' && original.code !== 'empty-alternative')) return original;
  const blanks = blanksInGroups(source, rule);
  if (!blanks?.length) return original;
  const edits = blanks.map((blank) => replacement(blank, blank.padding ? '' : `"${source.slice(blank)}"`));
  const [advice, title] = blanks.every(({ padding }) => padding)
    ? ['Remove the blanks around the |.', 'Remove the blanks around |']
    : ['Write " " to match a blank.', 'Quote the blank'];
  return problem(original.code, blanks[0], `The pattern ends at this blank, so its ( is never closed. ${advice}`, {
    title,
    edits,
  });
}

/** Nothing if the line does not close the groups before C code begins. */
function blanksInGroups(source: Source, { patternSpan }: Rule): Blank[] | undefined {
  const { bytes } = source;
  const lineEnd = source.lineAt(patternSpan.start).end;
  const blanks: Blank[] = [];
  for (let at = patternSpan.start, depth = 0; at < lineEnd && blanks.length < MOST_BLANKS;) {
    const { tokens, end } = lexPattern(bytes.slice(at, lineEnd), { whole: false, anchorable: false });
    const start = at + end;
    if (tokens.some(({ kind }) => kind === 'invalid') || (blanks.length > 0 && bytes[start - 1] === ';'))
      return undefined;
    for (const { kind } of tokens) depth += Number(kind === 'open') - Number(kind === 'close');
    if (depth <= 0) return depth === 0 ? blanks : undefined;
    at = skipBlanks(bytes, start);
    const [before, after] = [tokens.at(-1)?.kind, bytes[at]];
    const standsAlone = (before === 'open' || before === 'bar') && (after === '|' || after === ')');
    blanks.push({ start, end: at, padding: !standsAlone && (before === 'bar' || after === '|') });
  }
  return undefined;
}
