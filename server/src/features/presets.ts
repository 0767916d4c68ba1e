// An editor holds characters and one kind of line end, while a scanner's input is any bytes. Input that would not
// come back from an editor unchanged is shown byte by byte instead.

import { type Codec, decodeExactly, UTF8 } from '../text/codec';
import type { Preset } from './views';

/** U+2400 to U+241F are the pictures of the control characters. */
const FIRST_PICTURE = 0x2400;

/** Latin-1, with pictures such as ␀ and ␍ for controls. A character that is no byte stands for its UTF-8. */
export const BYTEWISE: Codec = {
  name: 'bytewise',
  encode: (text) =>
    text.replace(/[^\0-\xff]/gu, (char) =>
      /[␀-␟]/.test(char) ? String.fromCharCode(char.charCodeAt(0) - FIRST_PICTURE) : UTF8.encode(char),
    ),
  decode: (bytes) => bytes.replace(/[^\t\n -\xff]/g, (char) => String.fromCharCode(FIRST_PICTURE + char.charCodeAt(0))),
};

function survivesEditor(text: string): boolean {
  const hasOneLineEnd = !text.includes('\r') || !/[\r\n]/.test(text.replaceAll('\r\n', ''));
  return hasOneLineEnd && !/[\0\u2028\u2029\ufeff]/.test(text);
}

/** What Test input must open in order to scan exactly these bytes. */
export function presetOf(bytes: string): Preset {
  const input = decodeExactly(bytes, UTF8);
  return input !== undefined && survivesEditor(input) ? { input } : { input: BYTEWISE.decode(bytes), bytewise: true };
}
