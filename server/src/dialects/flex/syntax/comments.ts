import { type Problem, problem } from '../../../spec/problem';
import { endOfLine } from '../../../text/reading';
import { replacement } from '../../../text/span';

/** A comment that begins at `at`, after a directive on the same line. */
export function commentAfterDirective(text: string, at: number): Problem {
  const span = { start: at, end: endOfLine(text, at) };
  const written = text.slice(at, span.end);
  const comment = written.startsWith('//') ? asBlockComment(written) : written;
  const edits = [replacement({ start: text.slice(0, at).trimEnd().length, end: span.end }, `\n${comment}`)];
  const message = 'flex allows no comment on the line of a directive. Put it on a line of its own.';
  return problem('misplaced-comment', span, message, { title: 'Move the comment to its own line', edits });
}

/** A `//` comment as one that flex and m4 both pass over. */
export function asBlockComment(lineComment: string): string {
  return `/* ${lineComment
    .replace(/^\/+/, '')
    .trim()
    .replaceAll('*/', '* /')
    .replace(/\[(?=\[)|\](?=\])/g, '$& ')} */`;
}
