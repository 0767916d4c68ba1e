import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { encodingOfDocument } from '../../server/src/host/encodings';
import { Source } from '../../server/src/text/source';
import { host } from '../support/host';
import { runs } from '../support/tools';

describe('offsets and positions', () => {
  // The second byte of 皘 in GBK is an ASCII character.
  for (const [encoding, letters] of Object.entries({ utf8: 'é中😀', latin1: 'éü', gbk: '中皘' })) {
    it(`agree in ${encoding}, in whatever order they are asked for`, () => {
      const { codec } = encodingOfDocument(host, letters, iconv.encode(letters, encoding).toString('latin1'));
      const pieces = fc.array(fc.constantFrom(...letters, 'a', 'b', '\t', '\n', '\r\n'), {
        maxLength: 30,
        size: 'max',
      });
      fc.assert(
        fc.property(pieces, fc.array(fc.nat(30)), (chars, places) => {
          const source = Source.fromText(chars.join(''), codec);
          for (const place of places) {
            const before = chars.slice(0, place).join('');
            const lines = before.split('\n');
            const [offset, position] = [
              iconv.encode(before, encoding).length,
              { line: lines.length - 1, character: lines.at(-1).length },
            ];
            assert.deepEqual([source.positionAt(offset), source.offsetAt(position)], [position, offset]);
          }
        }),
        runs(500),
      );
    });
  }
});
