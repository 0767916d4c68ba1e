// Small steps over a byte string, as JFlex's own scanner takes them. It knows more line ends than an editor does.

import type { Name } from '../../../spec/spec';
import { isAscii, UTF8 } from '../../../text/codec';
import { copied, matchAt } from '../../../text/reading';
import type { Span } from '../../../text/span';

const LINE_END = String.raw`\r\n|[\n\v\f\r]|\xc2\x85|\xe2\x80[\xa8\xa9]`;
const HERE = new RegExp(LINE_END, 'y');
const NEXT = new RegExp(LINE_END, 'g');
const SPACE = new RegExp(String.raw`[ \t\x08\n\v\f\r]+|${LINE_END}`, 'y');
const WORD = /[A-Za-z_$\x80-\xff][\w$\x80-\xff]*/y;
/** Unicode properties take long to load, so this is made at its first use. */
const javaName = (): RegExp => /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]*/u;
const MULTIBYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;

export function afterBlanks(text: string, at: number): number {
  while (text[at] === ' ' || text[at] === '\t' || text[at] === '\b') at++;
  return at;
}

/** After blanks and line ends. */
export function afterSpace(text: string, at: number): number {
  while (matchAt(SPACE, text, at)) at = SPACE.lastIndex;
  return at;
}

/** The length of the line end at `at`, or 0. */
function breakAt(text: string, at: number): number {
  return matchAt(HERE, text, at)?.[0].length ?? 0;
}

export const endsLine = (text: string, at: number): boolean => at >= text.length || breakAt(text, at) > 0;

/** Where the next line end begins, or the text ends. */
export function lineEnd(text: string, at: number): number {
  return matchAt(NEXT, text, at)?.index ?? text.length;
}

export function afterLine(text: string, at: number): number {
  return matchAt(NEXT, text, at) ? NEXT.lastIndex : text.length;
}

export function breaksIn(text: string): number {
  return text.match(NEXT)?.length ?? 0;
}

export function endsInBreak(text: string, end: number): boolean {
  return [1, 2, 3].some((length) => length <= end && breakAt(text, end - length) === length);
}

/** The Java identifier at `at`. */
export function nameAt(text: string, at: number): Name | undefined {
  const word = matchAt(WORD, text, at)?.[0] ?? '';
  const length = isAscii(word) ? word.length : UTF8.encode(javaName().exec(UTF8.decode(word))?.[0] ?? '').length;
  return length > 0 ? { name: copied(word, 0, length), start: at, end: at + length } : undefined;
}

export interface Character extends Span {
  readonly code: number;
}

/** A byte that is no part of a UTF-8 sequence counts as Latin-1. */
export function characterAt(text: string, start: number): Character {
  const byte = text.charCodeAt(start);
  const sequence = byte > 0x7f && matchAt(MULTIBYTE, text, start)?.[0];
  return sequence
    ? { code: UTF8.decode(sequence).codePointAt(0) ?? byte, start, end: start + sequence.length }
    : { code: byte, start, end: start + 1 };
}
