// Writes `@test` comments that read back the same, and that neither C nor m4 takes offence at.

import { type Codec, decodeExactly } from '../text/codec';
import { printable } from '../text/phrases';

const NAMED: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r', '"': '\\"', '\\': '\\\\' };
/** Between rules m4 expands its macros even in comments. Those of flex's own that are harmless alone still read `(…)`. */
const M4_MACRO = /[mM](?=4)|[yY](?=[yY]\w*\()/g;

const octal = (char: string): string => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`;

/** Letters that are valid in the spec's own encoding stay readable. */
function writeString(bytes: string, codec: Codec): string {
  const text = bytes
    .replace(/[\0-\x1f"\\\x7f]/g, (char) => NAMED[char] ?? octal(char))
    .replace(/[\x80-\xff]+/g, (run) => {
      const letters = decodeExactly(run, codec);
      return letters !== undefined && printable(letters) === letters && !letters.includes('\ufffd')
        ? run
        : run.replace(/[^]/g, octal);
    })
    .replace(/(?<=\*)\/|(?<=\[)\[|(?<=\])\]|(?<=\?)\?/g, '\\$&')
    .replace(M4_MACRO, octal);
  return `"${text}"`;
}

export interface WrittenToken {
  readonly name: string;
  readonly text?: string;
}

export function writeToken({ name, text }: WrittenToken, codec: Codec): string {
  const isPlain = /^(?:<unmatched>|[\w:-]+|'(?:\\[\w\\']+|[ -[\]-~])')$/.test(name) && `${name}(`.search(M4_MACRO) < 0;
  return (isPlain ? name : writeString(name, codec)) + (text === undefined ? '' : `(${writeString(text, codec)})`);
}

/** Without a condition, a test begins in the first. */
export function writeTest(
  input: string,
  condition: string | undefined,
  tokens: readonly WrittenToken[] | undefined,
  codec: Codec,
): string {
  const parts = [
    '@test',
    condition !== undefined && `<${condition}>`,
    writeString(input, codec),
    tokens && '=>',
    ...(tokens ?? []).map((token) => writeToken(token, codec)),
  ];
  return `/* ${parts.filter(Boolean).join(' ')} */`;
}
