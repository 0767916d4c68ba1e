import type Iconv from 'iconv-lite';
import type { Codec } from '../../text/codec';
import { codecsOf } from '../encodings';

/** The tables are large and seldom needed. The build leaves them in a file of their own. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const iconv = (): typeof Iconv => require('iconv-lite') as typeof Iconv;

const bufferOf = (bytes: string): Buffer => Buffer.from(bytes, 'latin1');

/** Its UTF-8 is the same as the portable one of `text/codec.ts`, and several times faster. */
export const codecNamed = codecsOf((name): Omit<Codec, 'name'> =>
  name === 'utf8'
    ? { encode: (text) => Buffer.from(text).toString('latin1'), decode: (bytes) => bufferOf(bytes).toString() }
    : {
        encode: (text) => iconv().encode(text, name).toString('latin1'),
        decode: (bytes) => iconv().decode(bufferOf(bytes), name),
      },
);
