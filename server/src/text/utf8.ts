const REPLACEMENT = 0xfffd;
const SMALLEST = [0, 0, 0x80, 0x800, 0x10000];

/** How many bytes the character at `at` has. A byte that begins no valid character counts as one. */
export function utf8Length(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 1;
  const length = Math.clz32(~lead << 24);
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 1;
  const code = codePointAt(bytes, at, length);
  return code < SMALLEST[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 1 : length;
}

/** `length` is what `utf8Length` gives. */
export function codePointAt(bytes: Uint8Array, at: number, length: number): number {
  if (length === 1) return bytes[at] < 128 ? bytes[at] : REPLACEMENT;
  let code = bytes[at] & (0x7f >> length);
  for (let i = 1; i < length; i++) code = (code << 6) | (bytes[at + i] & 0x3f);
  return code;
}
