// What the items of all three parts have in common.

import { type Problem, problem, type Repair } from '../../../spec/problem';
import type { Stretch } from '../../../spec/spec';
import { copied, trimmedEnd } from '../../../text/reading';
import { replacement, type Span } from '../../../text/span';
import { afterBlanks, afterLine, endsLine, lineEnd } from './reading';
import type { Found, Part } from './tree';

export function stretch(text: string, start: number, end: number): Stretch {
  return { start, end, text: copied(text, start, end) };
}

/** An item takes the rest of its last line with it, if that is blank. */
export function withBlankRest(text: string, end: number): number {
  const next = afterBlanks(text, end);
  return endsLine(text, next) ? afterLine(text, next) : end;
}

export function restOfLine(text: string, start: number): Span {
  return { start, end: trimmedEnd(text, start, lineEnd(text, start)) };
}

export function marker(text: string, enters: Part): Found {
  return { kind: 'marker', span: { start: 0, end: 2 }, length: afterLine(text, 0), enters };
}

/** Gives up the line on which a problem ends. */
export function stray(text: string, reason: Problem): Found {
  return { kind: 'stray', length: afterLine(text, reason.end), problem: reason };
}

export function includeAt(text: string, start: number): Found | undefined {
  const end = start + '%include'.length;
  if (!text.startsWith('%include', start) || afterBlanks(text, end) === end) return undefined;
  const path = restOfLine(text, afterBlanks(text, end));
  return {
    kind: 'include',
    span: { start, end },
    path: { ...path, name: copied(text, path.start, path.end) },
    length: afterLine(text, end),
  };
}

export function unindent(start: number): Repair {
  return { title: 'Remove the indentation', edits: [replacement({ start: 0, end: start }, '')] };
}

export function toNewLine(text: string, at: number, title: string): Repair {
  return { title, edits: [replacement({ start: trimmedEnd(text, 0, at), end: at }, '\n')] };
}

export function commentAfterDirective(text: string, at: number, word: string): Problem {
  const message = `JFlex allows no comment on the line of ${word}. Put it on a line of its own.`;
  return problem(
    'misplaced-comment',
    restOfLine(text, at),
    message,
    toNewLine(text, at, 'Move the comment to its own line'),
  );
}
