import { matchAt } from './reading';

const ESCAPE = /\\(?:([0-7]{1,3})|([xX])([0-9a-fA-F]{0,2})|([^\n]))/y;
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11 };

/** Reads one byte of a pattern, escaped or not. */
export function readByte(text: string, at: number): { byte: number; end: number } {
  const match = text[at] === '\\' ? matchAt(ESCAPE, text, at) : null;
  if (!match) return { byte: text.charCodeAt(at), end: at + 1 };
  const [whole, octal, x, hex, other] = match;
  const end = at + whole.length;
  if (octal) return { byte: parseInt(octal, 8) & 255, end };
  // Flex's scanner ignores case and so swallows the digits of \X41, but only a small x is then converted.
  if (x) return { byte: x === 'X' ? x.charCodeAt(0) : parseInt(hex || '0', 16), end };
  return { byte: CONTROLS[other] ?? other.charCodeAt(0), end };
}
