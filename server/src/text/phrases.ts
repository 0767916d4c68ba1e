// Small pieces of English that messages share.

import { type Codec, decodeExactly, UTF8 } from './codec';

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\t': '\\t',
  '\r': '\\r',
  '\f': '\\f',
  '\v': '\\v',
  '\\': '\\\\',
  '"': '\\"',
};

/** Controls, and characters that reorder or hide text. */
const unprintable = (): RegExp => /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

export function hexEscape(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, '0')}`;
}

/** Text with everything that a terminal or an editor would act on spelled out. Tabs stay. */
export function printable(text: string): string {
  // Most text is plain, and Unicode properties take long to load.
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(unprintable(), (char) => {
    const code = char.codePointAt(0) ?? 0;
    return char === '\t' ? char : (NAMED_ESCAPES[char] ?? (code < 256 ? hexEscape(code) : `\\u{${code.toString(16)}}`));
  });
}

/** Input bytes in double quotes, with C's escapes. */
export function quoted(bytes: string, codec: Codec = UTF8, limit = 80): string {
  const text = decodeExactly(bytes, codec);
  const escaped = (text ?? bytes).replace(/[\\"\t]/g, (char) => NAMED_ESCAPES[char]);
  const shown = text === undefined ? escaped.replace(/[\x80-\xff]/g, (char) => hexEscape(char.charCodeAt(0))) : escaped;
  return `"${clipped(printable(shown), limit)}"`;
}

export function clipped(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Source text on one short line. */
export function excerpt(text: string, limit = 50): string {
  return clipped(printable(text.slice(0, 20 * limit).replace(/\s*\n\s*/g, ' ')), limit);
}

/** "a", "a and b", "a, b and c"; past `limit`, "a, b and 7 more". */
export function listed(items: readonly string[], limit = Infinity, conjunction = 'and'): string {
  const shown = items.length > limit ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}
