import iconv from 'iconv-lite';
import type { Codec } from '../../text/codec';
import { codecsOf } from '../encodings';

const bufferOf = (bytes: string): Buffer => Buffer.from(bytes, 'latin1');

/** Its UTF-8 is the same as the portable one of `text/codec.ts`, and several times faster. */
export const codecNamed = codecsOf((name): Omit<Codec, 'name'> =>
  name === 'utf8'
    ? { encode: (text) => Buffer.from(text).toString('latin1'), decode: (bytes) => bufferOf(bytes).toString() }
    : {
        encode: (text) => iconv.encode(text, name).toString('latin1'),
        decode: (bytes) => iconv.decode(bufferOf(bytes), name),
      },
);
