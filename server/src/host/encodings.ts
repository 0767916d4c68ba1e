// Flex reads the bytes of the saved file, while an editor hands us decoded text. These functions find the way back.

import { LINE_END, type SampleEncoding } from '../features/sample';
import { type Codec, decodeExactly, isAscii, toByteString, UTF8, UTF8_MARK } from '../text/codec';
import { type SavedForm, Source } from '../text/source';
import type { Host } from './host';

type Codecs = Pick<Host, 'codecNamed'>;

/** Makes each codec once. All of them leave ASCII as it is. */
export function codecsOf(make: (name: string) => Omit<Codec, 'name'> | undefined): Host['codecNamed'] {
  const made = new Map<string, Codec | undefined>();
  return (name) => {
    if (made.has(name)) return made.get(name);
    const plain = make(name);
    const codec: Codec | undefined = plain && {
      name,
      encode: (text) => (isAscii(text) ? text : plain.encode(text)),
      decode: (bytes) => (isAscii(bytes) ? bytes : plain.decode(bytes)),
    };
    made.set(name, codec);
    return codec;
  };
}

export const utf8Of = ({ codecNamed }: Codecs): Codec => codecNamed('utf8') ?? UTF8;

/** The code pages that editors offer, the commonest first. */
const LEGACY = (
  'windows-1252 iso-8859-1 gbk shiftjis big5hkscs euckr eucjp gb18030 windows-1251 windows-1250 koi8-r cp866 ' +
  'iso-8859-15 iso-8859-2 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-874 cp437 cp850 macroman'
).split(' ');

/** Unlike the others, it changes ASCII too. A last odd byte is dropped. */
function wideCodec(name: string, high: 0 | 1): Codec {
  return {
    name,
    encode(text) {
      const bytes = new Uint8Array(2 * text.length);
      for (let i = 0; i < text.length; i++) {
        bytes[2 * i + high] = text.charCodeAt(i) >> 8;
        bytes[2 * i + 1 - high] = text.charCodeAt(i);
      }
      return toByteString(bytes);
    },
    decode(bytes) {
      const units = new Uint16Array(bytes.length >> 1);
      for (let i = 0; i < units.length; i++)
        units[i] = (bytes.charCodeAt(2 * i + high) << 8) | bytes.charCodeAt(2 * i + 1 - high);
      return toByteString(units);
    },
  };
}

const [UTF16_LE, UTF16_BE] = [wideCodec('utf16-le', 1), wideCodec('utf16-be', 0)];

/** The encoding of a UTF-16 file, known by its mark or by the NUL in every other byte of its start. */
function utf16Of(saved: string): Codec | undefined {
  if (/^(?:\xff\xfe|(?:[\t-~]\0){3})/.test(saved)) return UTF16_LE;
  return /^(?:\xfe\xff|(?:\0[\t-~]){3})/.test(saved) ? UTF16_BE : undefined;
}

const markOf = (saved: string): string => /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.exec(saved)?.[0] ?? '';

function savedFormOf(saved: string): SavedForm | undefined {
  return utf16Of(saved) ? 'utf16' : saved.startsWith(UTF8_MARK) ? 'utf8-bom' : undefined;
}

/** For bytes that no editor has decoded. The guess affects only how text is shown and how columns are counted. */
export function guessCodec(host: Codecs, bytes: string): Codec {
  const utf8 = utf8Of(host);
  if (decodeExactly(bytes, utf8) !== undefined) return utf8;
  // Accented letters side by side are also valid GBK, so only a longer run outside a class counts as Chinese.
  const chinese = /[\xa1-\xfe]{4}/.test(bytes.replace(/\[[^\]\n]{0,200}\]/g, '')) && host.codecNamed('gbk');
  return chinese && decodeExactly(bytes, chinese) !== undefined ? chinese : (host.codecNamed('iso-8859-1') ?? utf8);
}

/** A spec as flex would read it once it is saved without a byte-order mark and not as UTF-16. */
export function sourceOfFile(host: Codecs, saved: string): Source {
  const [savedForm, utf16, bytes] = [savedFormOf(saved), utf16Of(saved), saved.slice(markOf(saved).length)];
  return utf16
    ? Source.fromText(utf16.decode(bytes), utf8Of(host), savedForm)
    : new Source(bytes, guessCodec(host, bytes), savedForm);
}

/** The reverse of `sourceOfFile`. A source that is still marked as UTF-16 gets the byte order that `saved` has. */
export function fileOfSource({ bytes, savedForm }: Source, saved: string): string {
  const utf16 = savedForm === 'utf16' ? utf16Of(saved) : undefined;
  return utf16 ? markOf(saved) + utf16.encode(UTF8.decode(bytes)) : (savedForm ? UTF8_MARK : '') + bytes;
}

/** How to turn an editor's text into the bytes that saving it would write, judged by the file as it is saved now. */
export function encodingOfDocument(host: Codecs, text: string, saved = ''): { codec: Codec; savedForm?: SavedForm } {
  const [savedForm, utf8] = [savedFormOf(saved), utf8Of(host)];
  if (savedForm || isAscii(saved))
    return { codec: utf8, savedForm: text.startsWith('\ufeff') && savedForm === 'utf8-bom' ? undefined : savedForm };
  // The text may have unsaved edits, so the test is which decoding of the file shares the most characters with it.
  const letters = new Set(text.match(/[^\0-\x7f]/gu));
  const guessed = guessCodec(host, saved);
  let best = { codec: guessed, share: 0 };
  for (const name of ['utf8', ...LEGACY]) {
    const codec = host.codecNamed(name);
    if (!codec) continue;
    const decoded = [...new Set(codec.decode(saved).match(/[^\0-\x7f]/gu))];
    const share = decoded.filter((letter) => letters.has(letter)).length / decoded.length;
    if (share > best.share) best = { codec, share };
    if (share === 1) break;
  }
  return { codec: best.codec === utf8 && guessed !== utf8 ? misreadAsUtf8(saved) : best.codec };
}

/** An editor that opens a legacy file as UTF-8 shows U+FFFD for its bytes. Unchanged lines get their real bytes back. */
function misreadAsUtf8(saved: string): Codec {
  const originals = new Map<string, string[]>();
  for (const line of saved.split(/\r?\n/)) {
    if (!isAscii(line) && !originals.get(UTF8.decode(line))?.push(line)) originals.set(UTF8.decode(line), [line]);
  }
  const encode = (text: string): string => {
    const used = new Map<string, number>();
    return text.replace(/[^\r\n]+/g, (line) => {
      if (isAscii(line)) return line;
      const turn = used.get(line) ?? 0;
      used.set(line, turn + 1);
      return (
        originals.get(line)?.[turn] ??
        line
          .split('\ufffd')
          .map((part) => UTF8.encode(part))
          .join('\xff')
      );
    });
  };
  return { name: 'unknown', encode, decode: UTF8.decode };
}

/** The same for sample input, where a byte-order mark and UTF-16 are simply the bytes that the scanner will read. */
export function encodingOfSample(host: Codecs, text: string, saved: string | undefined): SampleEncoding {
  if (saved === undefined) return { codec: utf8Of(host), mark: '' };
  const codec = utf16Of(saved) ?? encodingOfDocument(host, text, saved).codec;
  const mark = text.startsWith('\ufeff') && saved.startsWith(UTF8_MARK) ? '' : markOf(saved);
  const savedText = codec.decode(saved.slice(mark.length));
  // An editor shows one kind of line end. Until the text is edited, the file's own are the ones that count.
  const isNormalized = savedText !== text && savedText.replace(LINE_END, '\n') === text.replace(LINE_END, '\n');
  return { codec, mark, lineEnds: isNormalized ? (savedText.match(LINE_END) ?? []) : undefined };
}
