import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { TEXT_DOCUMENTS } from '../../server/src/lsp/text-document';
import { UTF8 } from '../../server/src/text/codec';
import { Rope } from '../../server/src/text/rope';
import { runs } from '../support/tools';

/** Some of these span several chunks, with or without a place to cut. */
const piece = fc
  .tuple(
    fc.constantFrom('', 'a', 'word ', '\n', '\r', '\r\n', 'é😀\n', `${'word '.repeat(40)}\r\n`),
    fc.constantFrom(1, 2, 90, 3_000),
  )
  .map(([text, times]) => text.repeat(Math.min(times, Math.ceil(30_000 / (text.length + 1)))));
const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
const share = fc.noBias(fc.nat(1_000)).map((number) => number / 1_000);
const change = fc.tuple(share, fc.nat(9), fc.constantFrom(0, 0, 1, 50, 9_000), fc.nat(300), piece);

/** Calls `check` after each change, with the rope before and after it, and the library's document. */
function afterEachChange(check) {
  fc.assert(
    fc.property(text, fc.array(change, { minLength: 1, maxLength: 5 }), (start, changes) => {
      const ours = TEXT_DOCUMENTS.create('file:///a.l', 'lex', 1, start);
      let theirs = TextDocument.create('file:///a.l', 'lex', 1, start);
      for (const [where, character, lines, endCharacter, inserted] of changes) {
        const line = Math.floor(where * theirs.lineCount);
        const range = { start: { line, character }, end: { line: line + lines, character: endCharacter } };
        const before = ours.text;
        TEXT_DOCUMENTS.update(ours, [{ range, text: inserted }], 2);
        theirs = TextDocument.create('', '', 2, TextDocument.update(theirs, [{ range, text: inserted }], 2).getText());
        check(before, ours.text, theirs, where);
      }
    }),
    runs(150),
  );
}

describe('a text in chunks', () => {
  it("has the lines and slices of the LSP library's document", () =>
    afterEachChange((_, rope, theirs, where) => {
      const whole = theirs.getText();
      for (const at of [0, Math.floor(where * whole.length), whole.length]) {
        const { line } = theirs.positionAt(at);
        assert.equal(rope.lineOf(at), line);
        const [start, end] = [0, 1e9].map((character) => theirs.offsetAt({ line, character }));
        assert.deepEqual(rope.line(line), { start, end });
        assert.equal(rope.slice(at, at + 9_000), whole.slice(at, at + 9_000));
      }
      assert.equal(rope.whole, whole);
    }));

  it('finds words, and knows what an edit has left alone', () =>
    afterEachChange((before, rope, theirs) => {
      const [head, tail] = rope.commonEnds(before);
      const [old, now] = [before.whole, theirs.getText()];
      assert.deepEqual(
        rope.find('word'),
        Array.from(now.matchAll(/word/g), ({ index }) => index),
      );
      assert.ok(head + tail <= Math.min(old.length, now.length));
      assert.equal(
        now.slice(0, head) + now.slice(now.length - tail),
        old.slice(0, head) + old.slice(old.length - tail),
      );
      assert.ok(head + tail === Math.min(old.length, now.length) || old[head] !== now[head]);
    }));

  it('is encoded as the whole would be', () =>
    afterEachChange((_, rope, theirs) => assert.equal(rope.encoded(UTF8).whole, UTF8.encode(theirs.getText()))));

  it('encodes only what an edit has changed', () => {
    let encoded = 0;
    const codec = { ...UTF8, encode: (each) => ((encoded += each.length), UTF8.encode(each)) };
    const rope = Rope.of('é line\n'.repeat(50_000));
    rope.encoded(codec);
    encoded = 0;
    rope.edited({ start: 100_000, end: 100_001 }, 'x').encoded(codec);
    assert.ok(encoded > 0 && encoded < 20_000, String(encoded));
  });

  it('is left as it was by a change that is not one', () => {
    const document = TEXT_DOCUMENTS.create('file:///a.l', 'lex', 1, 'text');
    for (const bad of [{ range: { start: {}, end: {} }, text: '' }, { text: 1 }])
      assert.throws(() => TEXT_DOCUMENTS.update(document, [{ text: 'other' }, bad], 2), /A change needs/);
    assert.deepEqual([document.text.whole, document.version], ['text', 1]);
  });
});
