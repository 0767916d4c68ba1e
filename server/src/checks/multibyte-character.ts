import type { Analysis } from '../analysis/analyzer';
import { ByteSet } from '../automata/byte-set';
import { sitesWith } from '../spec/sites';
import { classText } from '../syntax/print';
import { type Codec, isAscii } from '../text/codec';
import { printable } from '../text/phrases';
import { replacement, shifted } from '../text/span';
import type { Finding, Fix } from './finding';

/** Flex matches bytes, so a class or a repeat takes a character of several bytes apart. */
export function* multibyteCharacters({ spec }: Analysis): Iterable<Finding> {
  const { codec } = spec.source;
  const isWide = (char: string | undefined): char is string =>
    char !== undefined && char !== '\ufffd' && codec.encode(char).length > 1;
  for (const {
    text: { text },
    start,
    tokens,
    rule,
  } of sitesWith(spec, /[\x80-\xff]/)) {
    for (const [i, token] of tokens.entries()) {
      const before = tokens[i - 1];
      if (token.kind === 'class' || (token.kind === 'invalid' && token.problem.code === 'reversed-range')) {
        const written = codec.decode(text.slice(token.start, token.end));
        const char = [...written].find(isWide);
        if (!char) continue;
        const span = shifted(token, start);
        const message = `"${printable(char)}" is ${codec.encode(char).length} bytes in this file, and a class matches one byte. So this class ${written[1] === '^' ? 'excludes' : 'matches'} pieces of that and of other characters. List such characters as alternatives.`;
        const meant = asAlternatives(written, codec);
        yield {
          code: 'multibyte-character',
          span,
          message,
          rule,
          fixes: () => [meant === undefined ? undefined : change(span, meant, codec)],
        };
      } else if (token.kind === 'repeat' && before?.kind === 'byte') {
        const char = [...codec.decode(text.slice(0, token.start))].at(-1);
        if (!isWide(char)) continue;
        const span = { start: start + token.start - codec.encode(char).length, end: start + token.start };
        const message = `"${printable(char)}" is ${span.end - span.start} bytes in this file, and the ${text.slice(token.start, token.end)} applies only to the last of them. Put the character in parentheses.`;
        yield {
          code: 'multibyte-character',
          span: { ...span, end: start + token.end },
          message,
          rule,
          fixes: () => [change(span, `(${char})`, codec)],
        };
      }
    }
  }
}

function change(span: Finding['span'], meant: string, codec: Codec): Fix {
  return {
    title: meant.length > 40 ? 'Rewrite the class as alternatives' : `Change to ${printable(meant)}`,
    edits: [replacement(span, codec.encode(meant))],
  };
}

function asAlternatives(written: string, codec: Codec): string | undefined {
  const members = written.slice(1, -1).match(/\[:\w+:\]|(?:\\.|[^])(?:-(?:\\.|[^]))?/gu) ?? [];
  const wide = members.filter((member) => !isAscii(member)).map((member) => [...member.replace(/^\\/, '')]);
  if (
    written[1] === '^' ||
    wide.some(
      (chars) =>
        chars.length > 1 && (chars.length !== 3 || codec.name !== 'utf8' || isAscii(chars[0]) || chars[0] > chars[2]),
    )
  )
    return undefined;
  const narrow = members
    .filter(isAscii)
    .map((member) => (/^[-^\]]$/.test(member) ? `\\${member}` : member))
    .join('');
  const alternatives = wide.flatMap(([low, , high]) => (high ? utf8Range(low, high, codec) : low));
  return `(${[...(narrow ? [`[${narrow}]`] : []), ...new Set(alternatives)].join('|')})`;
}

/** Byte patterns for a range of code points: each run of sequences that differ in one place becomes a class there. */
function utf8Range(low: string, high: string, codec: Codec): string[] {
  const [from, to] = [low.codePointAt(0) ?? 0, high.codePointAt(0) ?? 0];
  let rows: number[][][] = [];
  for (let code = from; code <= to; code++) {
    if (code < 0xd800 || code > 0xdfff)
      rows.push([...codec.encode(String.fromCodePoint(code))].map((char) => [char.charCodeAt(0)]));
  }
  for (let back = 1; back <= 4; back++) {
    const merged = new Map<string, number[][]>();
    for (const row of rows) {
      const at = row.length - back;
      const key = row.map((bytes, i) => (i === at ? '' : `${bytes[0]}-${bytes.at(-1)}`)).join();
      if (!merged.get(key)?.[at].push(...row[at])) merged.set(key, row);
    }
    rows = [...merged.values()];
  }
  return rows.map((row) => row.map((bytes) => classText(ByteSet.of(bytes)).replace(/^\[(\\x..)\]$/, '$1')).join(''));
}
