import assert from 'node:assert/strict';
import { Unicode } from '../../../server/src/dialects/jflex/unicode/unicode';
import { unicodeVersion } from '../../../server/src/dialects/jflex/unicode/versions';
import { CodePoints } from '../../../server/src/text/code-points';
import { readUnicode } from '../../support/host';

describe("Unicode's properties in JFlex", () => {
  const unicode = new Unicode({ readUnicode });
  const among = (set, text) => [...text].filter((char) => set.has(char.codePointAt(0))).join('');

  it('have many spellings', () => {
    for (const name of ['lu', 'Uppercase Letter', 'general category : uppercase-letter', 'gc=(Lu)'])
      assert.equal(unicode.property(name), unicode.property('Lu'), name);
    for (const [name, members] of [
      ['sc=Grek', 'α'],
      ['Block:Latin-1 Supplement', 'é'],
      ['WB:ALetter', 'aéα'],
      ['XDigit', 'a٣'],
      ['Blank', '\t'],
      ['Emoji', '😀'],
      ['Age=1.1', 'aéα٣\t\n'],
    ])
      assert.equal(among(unicode.property(name), 'aéα٣😀\t\n'), members, name);
  });

  it("are not Java's, nor JavaScript's", () => {
    for (const name of ['IsLatin', 'InGreek', 'LC', 'Cs', 'ALetter', 'sc=Lu', 'gc=gc=L', 'constructor', 'sc=', ''])
      assert.equal(unicode.property(name), undefined, name);
    assert.equal(among(unicode.property('L'), '\ua7ba\u08be'), '\ua7ba');
    assert.equal(among(unicode.predefined('jletter'), '$_1\u08be'), '$_\u08be');
  });

  it('leave out what an earlier version lacks', () => {
    assert.equal(among(unicode.predefined('letter', '6.0'), '\u1e9e\ua7ba'), '\u1e9e');
    assert.equal(among(unicode.property('Unassigned', '6'), '\u1e9e\ua7ba'), '\ua7ba');
    assert.deepEqual(
      ['12', '6.0.0', '2.1', '13.0', '6.4', '1', '12.1.1'].map((each) => unicodeVersion(each)?.exact),
      [true, false, false, undefined, undefined, undefined, undefined],
    );
  });

  it('fold by the simple mappings', () => {
    const folded = (char) => among(unicode.folded(CodePoints.range(char.codePointAt(0))), 'iIİıkK\u212asSßẞ1');
    assert.deepEqual([...'ikß1'].map(folded), ['iIİı', 'kK\u212a', 'ßẞ', '1']);
    assert.equal(among(unicode.folded(unicode.property('Lu')), 'aA1'), 'aA');
  });
});
