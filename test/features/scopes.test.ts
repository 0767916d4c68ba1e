import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lastTouching } from '../../server/src/features/code/scopes';
import { touches } from '../../server/src/text/span';
import { runs } from '../support/tools';

describe('the index of scopes', () => {
  it('finds what a search from the end finds, among spans that nest, cross, are empty or never end', () => {
    const span = fc.record({
      start: fc.nat(20),
      end: fc.oneof(fc.integer({ min: -1, max: 20 }), fc.constant(Infinity)),
    });
    fc.assert(
      fc.property(fc.array(span), (spans) => {
        const offsets = Array.from({ length: 23 }, (_, offset) => offset);
        assert.deepEqual(
          offsets.map(lastTouching(spans)),
          offsets.map((offset) => spans.findLastIndex((each) => touches(each, offset))),
        );
      }),
      runs(500),
    );
  });
});
