import { type Problem, problem } from '../../../spec/problem';
import { matchAt } from '../../../text/reading';
import { insertion } from '../../../text/span';
import { lineEnd } from './reading';

const MARK = /\/\*|\*\//g;

export interface Comment {
  readonly end: number;
  /** Given for one that is not closed. The search for its end has then read the whole text. */
  readonly problem?: Problem;
}

/** A comment outside Java code, where they nest. */
export function commentAt(text: string, start: number): Comment | undefined {
  if (text.startsWith('//', start)) return { end: lineEnd(text, start) };
  if (!text.startsWith('/*', start)) return undefined;
  let depth = 0;
  for (let mark = matchAt(MARK, text, start); mark; mark = MARK.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return { end: MARK.lastIndex };
  }
  const [inner, closer] = [text.indexOf('/*', start + 2), text.indexOf('*/', start + 2)];
  if (closer < 0 || inner < 0) {
    const message = 'This comment is never closed. End it with */.';
    const repair = { title: 'Close the comment', edits: [insertion(lineEnd(text, start), ' */')] };
    return { end: text.length, problem: problem('unclosed-comment', { start, end: start + 2 }, message, repair) };
  }
  const message = 'Comments nest in JFlex, so this /* opens a second one, and the first is never closed.';
  const repair = { title: 'Put a blank between / and *', edits: [insertion(inner + 1, ' ')] };
  return { end: closer + 2, problem: problem('unclosed-comment', { start: inner, end: inner + 2 }, message, repair) };
}
