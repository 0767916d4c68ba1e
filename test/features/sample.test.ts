import assert from 'node:assert/strict';
import { labelsOf } from '../../client/src/test-input/labels';
import { GUESSING } from '../support/guessing';
import { startServer } from '../support/lsp';

describe('the view of a sample', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server.stop());

  const view = (rules, input) => server.open(`%%\n${rules}`).ask('lexlens/private/sample', { input, from: 0, to: 99 });

  async function labelled(rules, input) {
    return labelsOf(input, (await view(rules, input)).tokens).reduceRight(
      (text, { at, words }) => `${text.slice(0, at)}‹${words}›${text.slice(at)}`,
      input,
    );
  }

  it('marks the label of a line end, and keeps it on its line', async () => {
    const rules = '[0-9]  return NUMBER;\n\\n  return EOL;\n';
    assert.equal(await labelled(rules, '1\n\n2'), '1‹NUMBER›‹↵ EOL›\n‹↵ EOL›\n2‹NUMBER›');
    assert.equal(await labelled(rules, '1\r\n'), '1‹NUMBER›‹↵ no rule ↵ EOL›\r\n');
  });

  it('joins the labels of one character in order', async () =>
    assert.equal(await labelled('\\xc3  return LEAD;\n\\xa9  return TAIL;\n', 'é'), 'é‹LEAD TAIL›'));

  it('counts the uncertain among their own kind', async () => {
    const rules = 'a  return A;\nb  { if (x) return B; return C; }\n" "  { if (x) BEGIN(INITIAL); }\n';
    assert.equal(
      (await view(rules, 'a b a ?')).summary,
      '3 tokens (1 uncertain), 3 skipped (3 uncertain), 1 byte unmatched',
    );
    assert.equal((await view('a  return A;\n" "  ;\n', 'a a')).summary, '2 tokens');
  });

  describe('of a spec with a driver and a guess', () => {
    const ask = (request, params) =>
      server
        .open(GUESSING.replace('WORD_ACTION', 'return WORD;').replace('#include "names.h"', ''))
        .ask(`lexlens/private/${request}`, { input: '1 é ? 2', from: 0, to: 99, ...params });

    it('places the guess, and lists the assumptions', async () => {
      const { guess, assumptions } = await ask('sample');
      assert.deepEqual([guess.at, guess.line, assumptions.map(({ line }) => line)], [4, 10, [8]]);
    });

    it('explains tokens from the guess on', async () => {
      assert.doesNotMatch(await ask('explain', { at: 0 }), /guess/);
      assert.match(await ask('explain', { at: 4 }), /first guess/);
      assert.match(await ask('explain', { at: 6 }), /after a guess.*10.*lenient/);
    });

    it('begins where the driver does, unless a condition that exists is chosen', async () => {
      for (const [chosen, start] of [
        [undefined, 'CODE'],
        ['INITIAL', 'INITIAL'],
        ['GONE', 'CODE'],
      ])
        assert.equal((await ask('sample', { startCondition: chosen })).startCondition, start);
    });

    it('saves that condition with a test', async () =>
      assert.match((await ask('saveTest', { input: 'a' })).whole.newText, /@test <CODE> "a" => WORD/));
  });
});
