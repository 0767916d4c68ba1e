import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ByteSet } from '../../server/src/automata/byte-set';
import { examplesOf } from '../../server/src/automata/examples';
import { followSets } from '../../server/src/automata/positions';
import { classText } from '../../server/src/spec/print';
import { analyze } from '../support/analyze';
import { runs } from '../support/tools';

const positionsOf = (pattern) => analyze(`%%\n${pattern} ;\n`).analysis.expressions[0];

describe('positions', () => {
  it('gives the textbook sets for (a|b)*a(a|b)', () => {
    const positions = positionsOf('(a|b)*a(a|b)');
    const { count, first, last, nullable } = positions;
    assert.deepEqual({ count, first, last, nullable }, { count: 5, first: [0, 1, 2], last: [3, 4], nullable: false });
    assert.deepEqual(followSets(positions), [[0, 1, 2], [0, 1, 2], [3, 4], [5], [5]]);
  });

  it('keeps counted repeats linear', () => {
    const follow = followSets(positionsOf('a{1,3000}'));
    assert.deepEqual([follow.length, follow.flat().length], [3000, 2999 + 3000]);
  });

  it('finds readable examples, also where the DFA explodes', () => {
    assert.deepEqual(examplesOf(positionsOf('[a-z]+'), 3), ['a', 'ab', 'abc']);
    const exploding = analyze('%%\n[01]*1[01]{30} ;\n', { stateBudget: 100 }).analysis.expressions[0];
    assert.deepEqual(examplesOf(exploding, 3), [`1${'0'.repeat(30)}`]);
  });
});

describe('classes as text', () => {
  it('reads well', () => {
    assert.equal(classText(positionsOf('[_a-zA-Z0-9]').sets[0]), '[0-9A-Z_a-z]');
    assert.equal(classText(positionsOf('.').sets[0]), '[^\\n]');
    assert.equal(classText(positionsOf('[+-9]').sets[0]), '[+,\\-./0-9]');
  });

  it('parses back to the same set', () => {
    const byte = fc.integer({ min: 0, max: 255 });
    fc.assert(
      fc.property(fc.array(fc.tuple(byte, fc.nat(70)), { minLength: 1 }), (ranges) => {
        const set = ByteSet.unionOf(ranges.map(([low, length]) => ByteSet.range(low, Math.min(255, low + length))));
        assert.equal(ByteSet.unionOf(positionsOf(classText(set)).sets), set);
      }),
      runs(200),
    );
  });
});
