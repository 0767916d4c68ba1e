// Where an action ends. JFlex counts braces, outside Java's strings, character literals and comments.

import { type Problem, problem } from '../../../spec/problem';
import { matchAt } from '../../../text/reading';
import { insertion, type Span } from '../../../text/span';
import { restOfLine } from './items';
import { afterBlanks, afterLine, endsLine, lineEnd } from './reading';

const SIGN = /[{}"'/]/g;
const CHARACTER =
  /'(?:\\+u[\dA-Fa-f]{4}|\\[0-3]?[0-7]{1,2}|\\?[\xc2-\xf4][\x80-\xbf]{1,3}|\\[^\n\v\f\r]|[^\n\v\f\r'\\])'/y;

export interface ActionEnd {
  readonly end: number;
  readonly problem?: Problem;
}

/** `indent` is that of the action's rule. After a problem, the whole text may have been read. */
export function actionAt(text: string, start: number, indent: number): ActionEnd {
  let depth = 0;
  let first: Problem | undefined;
  let at = start;
  let strayUntil = 0;
  for (let sign; (sign = matchAt(SIGN, text, at));) {
    const { index } = sign;
    at = index + 1;
    if (sign[0] === '{') depth++;
    else if (sign[0] === '"' && index < strayUntil) continue;
    else if (sign[0] !== '}') {
      const end = hiddenEnd(text, index);
      if (end === undefined) first ??= unclosed(text, index);
      // Searching again from each later sign would take quadratic time.
      if (end === undefined && sign[0] === '/') break;
      if (end === undefined && sign[0] === '"') strayUntil = lineEnd(text, index);
      at = end ?? at;
    } else if (--depth === 0) return { end: at, problem: first };
  }
  const end = likelyEnd(text, start, indent);
  return { end, problem: first && first.start < end ? first : unclosedAction(text, { start, end }, indent) };
}

export function unclosedAction(text: string, { start, end }: Span, indent: number): Problem {
  const isOneLine = lineEnd(text, start) >= end && !text.slice(start, end).includes('//');
  const repair = { title: 'Add the }', edits: [insertion(end, isOneLine ? ' }' : `\n${' '.repeat(indent)}}`)] };
  return problem('unclosed-brace', { start, end: start + 1 }, 'This action is never closed: a } is missing.', repair);
}

/** The end of a string, character or comment. Any other slash hides the character after it. */
function hiddenEnd(text: string, at: number): number | undefined {
  if (text[at] === "'") return matchAt(CHARACTER, text, at) ? CHARACTER.lastIndex : undefined;
  if (text[at] === '"') {
    for (let i = at + 1; !endsLine(text, i); i += text[i] === '\\' && !endsLine(text, i + 1) ? 2 : 1)
      if (text[i] === '"') return i + 1;
    return undefined;
  }
  if (text[at + 1] === '/') return lineEnd(text, at);
  if (text[at + 1] !== '*') return at + 2;
  const closer = text.indexOf('*/', at + 2);
  return closer < 0 ? undefined : closer + 2;
}

function unclosed(text: string, start: number): Problem {
  const span = { start, end: start + 1 };
  if (text[start] === '/')
    return problem('unclosed-comment', { start, end: start + 2 }, 'This comment is never closed. End it with */.');
  if (text[start] === "'")
    return problem(
      'unclosed-quote',
      span,
      "This ' begins no Java character such as 'a'. Longer text needs double quotes.",
    );
  const isBlock = text.startsWith('"""', start - 2);
  return problem(
    'unclosed-quote',
    span,
    isBlock ? 'JFlex does not know text blocks. Use ordinary strings.' : 'This string is not closed on its line.',
  );
}

/** An action that is not closed most likely takes the lines that are indented under its rule. */
export function likelyEnd(text: string, start: number, indent: number): number {
  let end = restOfLine(text, start).end;
  for (let line = afterLine(text, start); line < text.length; line = afterLine(text, line)) {
    const first = afterBlanks(text, line);
    if (endsLine(text, first)) continue;
    const isOutside = first - line <= indent;
    if (isOutside && (text[first] !== '}' || first - line < indent)) break;
    end = restOfLine(text, first).end;
    if (isOutside) break;
  }
  return end;
}
