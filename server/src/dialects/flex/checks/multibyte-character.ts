import { ByteSet } from '../../../automata/byte-set';
import type { Finding, Fix } from '../../../checks/finding';
import { sitesWith } from '../../../checks/suspects';
import { classText } from '../../../spec/print';
import { significantTokens } from '../../../spec/written';
import { type Codec, isAscii, toByteArray, UTF8 } from '../../../text/codec';
import { hexEscape, printable } from '../../../text/phrases';
import { replacement, shifted } from '../../../text/span';
import { asFlexText, type FlexAnalysis } from '../meaning/spec';

const withHighByte = sitesWith(/[\x80-\xff]/);

/** Flex matches bytes, so a class or a repeat takes a character of several bytes apart. */
export function* multibyteCharacters(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  const { codec } = spec.source;
  const isWide = (char: string | undefined): char is string =>
    char !== undefined && char !== '\ufffd' && codec.encode(char).length > 1;
  for (const { text: written, start, rule } of withHighByte(analysis)) {
    const { text } = written;
    const tokens = significantTokens(asFlexText(written));
    for (const [i, token] of tokens.entries()) {
      const before = tokens[i - 1];
      if (token.kind === 'class' || (token.kind === 'invalid' && token.problem.code === 'reversed-range')) {
        const written = codec.decode(text.slice(token.start, token.end));
        const char = [...written].find(isWide);
        if (!char) continue;
        const span = shifted(token, start);
        const message = `"${printable(char)}" is ${codec.encode(char).length} bytes, and a class ${written[1] === '^' ? 'excludes' : 'matches'} single bytes, so it takes characters apart. List such characters as alternatives.`;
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
        const message = `"${printable(char)}" is ${span.end - span.start} bytes, and ${text.slice(token.start, token.end)} repeats only the last. Put the character in parentheses.`;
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
        chars.length > 1 &&
        (chars.length !== 3 ||
          codec.name !== 'utf8' ||
          isAscii(chars[0]) ||
          (chars[0].codePointAt(0) ?? 0) > (chars[2].codePointAt(0) ?? 0)),
    )
  )
    return undefined;
  const narrow = members
    .filter(isAscii)
    .map((member) => (/^[-^\]]$/.test(member) ? `\\${member}` : member))
    .join('');
  const alternatives = wide.flatMap(([low, , high]) =>
    high ? utf8Range(low.codePointAt(0) ?? 0, high.codePointAt(0) ?? 0) : low,
  );
  return `(${[...(narrow ? [`[${narrow}]`] : []), ...new Set(alternatives)].join('|')})`;
}

/** The last code points before the surrogates, and before UTF-8 needs another byte. */
const BOUNDARIES = [0x7ff, 0xd7ff, 0xdfff, 0xffff];

/** Byte patterns for a range of code points. It is split until each byte of its sequences has a range of its own. */
function utf8Range(from: number, to: number): string[] {
  let split = BOUNDARIES.find((last) => from <= last && last < to);
  for (const rest of [0x3f, 0xfff, 0x3ffff]) {
    if ((from | rest) === (to | rest)) break;
    if ((from & rest) !== 0) split ??= from | rest;
    else if ((to & rest) !== rest) split ??= (to & ~rest) - 1;
  }
  if (split !== undefined) return [...utf8Range(from, split), ...utf8Range(split + 1, to)];
  if (from >= 0xd800 && from <= 0xdfff) return [];
  const [low, high] = [from, to].map((code) => toByteArray(UTF8.encode(String.fromCodePoint(code))));
  return [
    [...low].map((byte, i) => (byte === high[i] ? hexEscape(byte) : classText(ByteSet.range(byte, high[i])))).join(''),
  ];
}
