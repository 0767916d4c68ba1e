import assert from 'node:assert/strict';
import { labelsOf } from '../../client/src/test-input/labels';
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
});
