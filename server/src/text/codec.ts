/**
 * Flex reads bytes, so everything inside Lexlens works on *byte strings*: JavaScript strings with one code unit, 0 to
 * 255, for each byte. A codec converts between those and the text that people see.
 */
export interface Codec {
  readonly name: string;
  readonly encode: (text: string) => string;
  readonly decode: (bytes: string) => string;
}

/** The byte-order mark of UTF-8. */
export const UTF8_MARK = '\xef\xbb\xbf';

const NOT_ASCII = /[^\0-\x7f]/;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function toByteArray(bytes: string): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

export function toByteString(array: Uint8Array | Uint16Array): string {
  let bytes = '';
  for (let i = 0; i < array.length; i += 8192) {
    bytes += Reflect.apply(String.fromCharCode, undefined, array.subarray(i, i + 8192)) as string;
  }
  return bytes;
}

export const UTF8: Codec = {
  name: 'utf8',
  encode: (text) => (isAscii(text) ? text : toByteString(encoder.encode(text))),
  decode: (bytes) => (isAscii(bytes) ? bytes : decoder.decode(toByteArray(bytes))),
};

/** The text of these bytes, unless they are not valid in the encoding. */
export function decodeExactly(bytes: string, codec: Codec): string | undefined {
  const text = codec.decode(bytes);
  return codec.encode(text) === bytes ? text : undefined;
}
