// A browser decodes the code pages, and encodes only UTF-8. The way back is found by decoding every short sequence.

import { type Codec, toByteArray, UTF8 } from '../../text/codec';
import { codecsOf } from '../encodings';

/** The labels of the Encoding Standard for those with two bytes to a character. */
const WIDE: Readonly<Record<string, string>> = {
  gbk: 'gbk',
  gb18030: 'gb18030',
  shiftjis: 'shift_jis',
  big5hkscs: 'big5',
  euckr: 'euc-kr',
  eucjp: 'euc-jp',
};

function bytesByCharacter(decode: Codec['decode'], isWide: boolean): Map<string, string> {
  const found = new Map<string, string>();
  const tryOut = (bytes: string): void => {
    const text = decode(bytes);
    if ([...text].length === 1 && text !== '\ufffd' && !found.has(text)) found.set(text, bytes);
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    tryOut(String.fromCharCode(lead));
    for (let trail = 0x40; isWide && trail <= 0xfe; trail++) tryOut(String.fromCharCode(lead, trail));
  }
  return found;
}

function decoderOf(name: string): Codec['decode'] | undefined {
  // The standard takes this name for Windows-1252.
  if (name === 'iso-8859-1') return (bytes) => bytes;
  try {
    const decoder = new TextDecoder(WIDE[name] ?? (name === 'macroman' ? 'macintosh' : name));
    return (bytes) => decoder.decode(toByteArray(bytes));
  } catch {
    return undefined;
  }
}

export const codecNamed = codecsOf((name) => {
  if (name === 'utf8') return UTF8;
  const decode = decoderOf(name);
  if (!decode) return undefined;
  let table: Map<string, string> | undefined;
  const bytesOf = (character: string): string =>
    (table ??= bytesByCharacter(decode, name in WIDE)).get(character) ?? '?';
  return { decode, encode: (text) => text.replace(/[^\0-\x7f]/gu, bytesOf) };
});
