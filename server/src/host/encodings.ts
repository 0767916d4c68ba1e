// Flex reads the bytes of the saved file, while an editor hands us decoded text. These functions find the way back.

import iconv from 'iconv-lite';
import { LINE_END, type SampleEncoding } from '../features/sample';
import { type Codec, isAscii, toByteString, UTF8_MARK } from '../text/codec';
import { type SavedForm, Source } from '../text/source';

const bufferOf = (bytes: string): Buffer => Buffer.from(bytes, 'latin1');

function codecOf(name: string, encode: (text: string) => Buffer, decode: (bytes: Buffer) => string): Codec {
  return {
    name,
    encode: (text) => (isAscii(text) ? text : encode(text).toString('latin1')),
    decode: (bytes) => (isAscii(bytes) ? bytes : decode(bufferOf(bytes))),
  };
}

/** The same as the portable `UTF8` of `text/codec.ts`, and several times faster. */
export const UTF8 = codecOf(
  'utf8',
  (text) => Buffer.from(text),
  (bytes) => bytes.toString(),
);

const legacy = (name: string): Codec =>
  codecOf(
    name,
    (text) => iconv.encode(text, name),
    (bytes) => iconv.decode(bytes, name),
  );
const LATIN1 = legacy('iso-8859-1');
const GBK = legacy('gbk');
/** The code pages that editors offer, the commonest first. */
const LEGACY = [
  ...[legacy('windows-1252'), LATIN1, GBK],
  ...'shiftjis big5hkscs euckr eucjp gb18030 windows-1251 windows-1250 koi8-r cp866 iso-8859-15 iso-8859-2 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-874 cp437 cp850 macroman'
    .split(' ')
    .map(legacy),
];

/** The encoding of a UTF-16 file, known by its mark or by the NUL in every other byte of its start. */
function utf16Of(saved: Buffer): 'utf16-le' | 'utf16-be' | undefined {
  const start = toByteString(saved.subarray(0, 32));
  if (/^\xff\xfe|^(?:[\t-~]\0){3}/.test(start)) return 'utf16-le';
  return /^\xfe\xff|^(?:\0[\t-~]){3}/.test(start) ? 'utf16-be' : undefined;
}

function savedFormOf(saved: Buffer): SavedForm | undefined {
  return utf16Of(saved) ? 'utf16' : saved.toString('latin1', 0, 3) === UTF8_MARK ? 'utf8-bom' : undefined;
}

/** For bytes that no editor has decoded. The guess affects only how text is shown and how columns are counted. */
export function guessCodec(bytes: string): Codec {
  if (UTF8.encode(UTF8.decode(bytes)) === bytes) return UTF8;
  // Accented letters side by side are also valid GBK, so only a longer run outside a class counts as Chinese.
  const chinese = /[\xa1-\xfe]{4}/.test(bytes.replace(/\[[^\]\n]{0,200}\]/g, ''));
  return chinese && GBK.encode(GBK.decode(bytes)) === bytes ? GBK : LATIN1;
}

/** A spec as flex would read it once it is saved without a byte-order mark and not as UTF-16. */
export function sourceOfFile(saved: Buffer): Source {
  const savedForm = savedFormOf(saved);
  const utf16 = utf16Of(saved);
  if (utf16) return Source.fromText(iconv.decode(saved, utf16), UTF8, savedForm);
  const bytes = saved.toString('latin1', savedForm ? 3 : 0);
  return new Source(bytes, guessCodec(bytes), savedForm);
}

/** The reverse of `sourceOfFile`. A source that is still marked as UTF-16 gets the byte order that `saved` has. */
export function fileOfSource({ bytes, savedForm }: Source, saved: Buffer): Buffer {
  const utf16 = savedForm === 'utf16' ? utf16Of(saved) : undefined;
  if (utf16) return iconv.encode(UTF8.decode(bytes), utf16, { addBOM: saved[0] >= 0xfe });
  return bufferOf((savedForm ? UTF8_MARK : '') + bytes);
}

/** How to turn an editor's text into the bytes that saving it would write, judged by the file as it is saved now. */
export function encodingOfDocument(text: string, saved: Buffer | undefined): { codec: Codec; savedForm?: SavedForm } {
  const savedForm = saved && savedFormOf(saved);
  const bytes = saved?.toString('latin1') ?? '';
  if (savedForm || isAscii(bytes))
    return { codec: UTF8, savedForm: text.startsWith('\ufeff') && savedForm === 'utf8-bom' ? undefined : savedForm };
  // The text may have unsaved edits, so the test is which decoding of the file shares the most characters with it.
  const letters = new Set(text.match(/[^\0-\x7f]/gu));
  let best = { codec: guessCodec(bytes), share: 0 };
  for (const codec of [UTF8, ...LEGACY]) {
    const decoded = [...new Set(codec.decode(bytes).match(/[^\0-\x7f]/gu))];
    const share = decoded.filter((letter) => letters.has(letter)).length / decoded.length;
    if (share > best.share) best = { codec, share };
    if (share === 1) break;
  }
  return { codec: best.codec === UTF8 && guessCodec(bytes) !== UTF8 ? misreadAsUtf8(bytes) : best.codec };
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
export function encodingOfSample(text: string, saved: Buffer | undefined): SampleEncoding {
  if (!saved) return { codec: UTF8, mark: '' };
  const utf16 = utf16Of(saved);
  const { codec, savedForm } = utf16 ? { codec: wideCodec(utf16) } : encodingOfDocument(text, saved);
  const mark = saved.toString('latin1', 0, savedForm ? 3 : utf16 && saved[0] >= 0xfe ? 2 : 0);
  const savedText = codec.decode(saved.toString('latin1', mark.length));
  // An editor shows one kind of line end. Until the text is edited, the file's own are the ones that count.
  const isNormalized = savedText !== text && savedText.replace(LINE_END, '\n') === text.replace(LINE_END, '\n');
  return { codec, mark, lineEnds: isNormalized ? (savedText.match(LINE_END) ?? []) : undefined };
}

/** Unlike the others, it changes ASCII too. */
function wideCodec(name: string): Codec {
  return {
    name,
    encode: (text) => iconv.encode(text, name).toString('latin1'),
    decode: (bytes) => iconv.decode(bufferOf(bytes), name),
  };
}
