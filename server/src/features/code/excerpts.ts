// A declaration and its comment, as people read them.

import type { Declaration } from '../../actions/names/declaration';
import { type Code, lexed } from '../../actions/tokens';
import { clipped } from '../../text/phrases';
import type { Span } from '../../text/span';
import { asHeader, type Names } from './names';
import { sourceOf } from './navigation';

const LONGEST = 4_000;

export function textOf({ spec }: Names, code: Code, { start, end }: Span): string {
  const header = asHeader(code);
  return (header ? sourceOf(header) : spec.source).codec.decode(code.text.slice(start, Math.min(end, start + LONGEST)));
}

/** Without comments and line breaks. */
export function oneLine(names: Names, code: Code, { start, end }: Span): string {
  const comments = lexed(code).comments.filter((each) => each.start >= start && each.end <= end);
  return [...comments, { start: end, end }]
    .map((comment, i) => textOf(names, code, { start: i === 0 ? start : comments[i - 1].end, end: comment.start }))
    .join(' ')
    .replace(/(?:\\\r?\n|\s)+/g, ' ')
    .trim();
}

export function labelOf(names: Names, { at, parts }: Declaration): string {
  const shown = parts.map(({ start, end }) => oneLine(names, at.code, { start, end: Math.min(end, start + LONGEST) }));
  return shown.join(' ');
}

/** A macro and a record keep their lines, up to `most` of them. */
export function linesOf(names: Names, declaration: Declaration, most: number): string[] {
  const { kind, at, parts } = declaration;
  if (kind !== 'macro' && kind !== 'type') return [clipped(labelOf(names, declaration), 300)];
  const [first, ...rest] = textOf(names, at.code, parts[parts.length - 1])
    .split(/\s*?\\?\r?\n/)
    .filter((line) => line.trim() !== '');
  const margin = Math.min(...rest.map((line) => line.search(/\S/)));
  const lines = [first, ...rest.map((line) => (kind === 'macro' ? '  ' : '') + line.slice(margin))];
  return (lines.length > most ? [...lines.slice(0, most - 1), '  …'] : lines).map((line) =>
    clipped(line.trimEnd(), 160),
  );
}

/** The comment that ends the declaration's line, or else those right above it. */
export function commentOn(names: Names, { at: { code }, parts, kind }: Declaration): string {
  const { text } = code;
  const { comments } = lexed(code);
  const [{ start }, { end }] = [parts[0], parts[parts.length - 1]];
  const after = comments.find((each) => each.start >= end);
  const isTrailing = after && after.start - end < 200 && /^[ \t]*[;,]?[ \t]*$/.test(text.slice(end, after.start));
  const own: Span[] = isTrailing ? [after] : [];
  const last = isTrailing || kind === 'parameter' ? -1 : comments.findLastIndex((each) => each.end <= start);
  for (let i = last, next = start; i >= 0 && own.length < 40; next = comments[i--].start) {
    const isAdjacent = /^[ \t\r]*(?:\n[ \t]*)?$/.test(text.slice(comments[i].end, next));
    const startsLine = text.slice(text.lastIndexOf('\n', comments[i].start) + 1, comments[i].start).trim() === '';
    if (!isAdjacent || !startsLine) break;
    own.unshift(comments[i]);
  }
  const lines = own.flatMap((span) =>
    textOf(names, code, span)
      .replace(/\*+\/$/, '')
      .split('\n'),
  );
  const prose = lines
    .map((line) => line.replace(/^\s*(?:\/[*/]+[!<]*|\*+)/, '').trim())
    .filter((line) => /[\p{L}\d]/u.test(line));
  return clipped(prose.join(' ').replace(/\s+/g, ' '), 500);
}
