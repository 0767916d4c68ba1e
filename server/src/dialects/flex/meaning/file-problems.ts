// What is wrong with a file as a whole.
import { type Problem, problem } from '../../../spec/problem';
import { trimmedEnd } from '../../../text/reading';
import type { Source } from '../../../text/source';
import { insertion, replacement } from '../../../text/span';
import { BYTE_ORDER_MARK_MESSAGE } from '../syntax/definitions-section';
import type { FlexSpec } from './spec';

export function savedFormProblems(source: Source): Problem[] {
  if (!source.savedForm) return [];
  const span = source.line(0);
  return source.savedForm === 'utf8-bom'
    ? [problem('byte-order-mark', span, BYTE_ORDER_MARK_MESSAGE)]
    : [problem('utf16-file', span, 'This file is saved as UTF-16, which flex cannot read. Save it as UTF-8.')];
}

/** Without `%%` every rule is a broken definition, so this one error stands for them all. */
export function missingMarker({ source, problems }: FlexSpec): Problem {
  const { bytes } = source;
  const carriageReturn = bytes.includes('\n') ? bytes.search(/\r[ \t]*%[%}]|%[%}]\r(?!\n)/) : bytes.indexOf('\r');
  if (carriageReturn >= 0) {
    const message =
      'This line ends with a lone carriage return, which flex does not take for a line end, so it finds no %% line. Save the file with LF or CRLF line ends.';
    return problem('missing-rules-section', source.lineAt(carriageReturn), message);
  }
  const indented = /^[ \t]+(?=%%)/m.exec(bytes);
  if (indented) {
    const indent = { start: indented.index, end: indented.index + indented[0].length };
    const repair = { title: 'Remove the indentation', edits: [replacement(indent, '')] };
    return problem(
      'missing-rules-section',
      { start: indent.end, end: indent.end + 2 },
      'flex sees a %% only at the very start of a line.',
      repair,
    );
  }
  const swallowed = problems.find(({ code }) => code.startsWith('unclosed-'));
  if (swallowed) return swallowed;
  const repair = {
    title: 'Add a %% line',
    edits: [insertion(bytes.length, bytes === '' || bytes.endsWith('\n') ? '%%\n' : '\n%%\n')],
  };
  const message = 'This file has no %% line. A spec is definitions, then %%, then rules.';
  return problem(
    'missing-rules-section',
    source.lineAt(trimmedEnd(bytes, 0, bytes.length)),
    message,
    problems.length === 0 ? repair : undefined,
  );
}
