import { UTF8 } from '../../text/codec';
import { hexEscape } from '../../text/phrases';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '\\': '\\' };
/** The view's input is one line, so it takes C's escapes for what cannot be typed. */
export function typedBytes(text: string): string {
  return UTF8.encode(text).replace(/\\(?:x([\da-fA-F]{2})|([ntr\\]))/g, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : ESCAPES[letter],
  );
}

export function asTyped(bytes: string): string {
  return bytes.replace(/[^ -[\]-~]/g, (char) => {
    const letter = Object.keys(ESCAPES).find((each) => ESCAPES[each] === char);
    return letter ? `\\${letter}` : hexEscape(char.charCodeAt(0));
  });
}
