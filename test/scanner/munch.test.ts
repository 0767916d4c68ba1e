import assert from 'node:assert/strict';
import { cuts, scanText } from '../support/analyze';

describe('maximal munch', () => {
  const textbook = '%%\na ;\nabb ;\na*b+ ;\n';

  it('takes the longest match', () => assert.equal(cuts(textbook, 'aaba'), '3:aab 1:a'));
  it('gives a tie to the earlier rule', () => assert.equal(cuts(textbook, 'abb'), '2:abb'));
  it('backs up, and gives the rest to the default rule', () =>
    assert.equal(cuts('%%\nabc ;\na ;\n', 'abx'), '2:a 0:b 0:x'));

  it('cuts off trailing context', () => {
    const fortran = '%%\nIF/\\(.*\\)[A-Z] ;\n';
    assert.match(cuts(fortran, 'IF(X)THEN'), /^1:IF 0:\(/);
    assert.doesNotMatch(cuts(fortran, 'IF(I,J)=3'), /1:/);
  });

  it('cuts dangerous trailing context as wrongly as flex does', () =>
    assert.equal(cuts('%%\nab+/b+c ;\n', 'abbbc'), '1:abbb 0:c'));
  it('anchors at line starts only', () => assert.equal(cuts('%%\n^a ;\na ;\n', 'aa\na'), '1:a 2:a 0:\n 1:a'));
  it('prefers the default rule to an empty match', () => assert.equal(cuts('%%\na* ;\n', 'ba'), '0:b 1:a'));

  it('begins in the chosen condition', () => {
    const spec = '%x X\n%s S\n%%\n<X>a ;\na ;\n';
    assert.deepEqual(
      ['INITIAL', 'S', 'X'].map((startCondition) => cuts(spec, 'a', { startCondition })),
      ['2:a', '2:a', '1:a'],
    );
    assert.throws(() => cuts(spec, 'a', { startCondition: 'Y' }), /no start condition Y. It has INITIAL, X and S/);
  });

  it('counts bytes', () => {
    assert.deepEqual(
      scanText('%%\né ;\n', 'éa').tokens.map(({ offset, length }) => [offset, length]),
      [
        [0, 2],
        [2, 1],
      ],
    );
  });

  it('stops after an empty token that would repeat', () => {
    const { tokens, stop } = scanText('%%\na*/b ;\n', 'aabc');
    assert.deepEqual([tokens.map(({ length }) => length), stop.reason], [[2, 0], 'empty-token']);
  });

  it('stops at a default match under nodefault', () => {
    const { tokens, stop } = scanText('%option nodefault\n%%\na ;\n', 'aba');
    assert.deepEqual([tokens.length, stop.reason], [2, 'jammed']);
  });

  it('scans with the sound rules of a broken spec', () => assert.equal(cuts('%%\n(a ;\na ;\n', 'a'), '2:a'));
});
