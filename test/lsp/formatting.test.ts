import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { range, startServer } from '../support/lsp';
import { folderWith } from '../support/tools';

const options = { tabSize: 4, insertSpaces: false };
const BROKEN = '%%\na ;\n{NONE} ;\n';

describe('formatting over LSP', () => {
  let server;
  afterEach(() => server.stop());
  const messages = () => server.heard.filter(({ method }) => method === 'window/showMessage');
  const format = (document) => document.ask('textDocument/formatting', { options });

  it('formats a document or a selection, in UTF-16 columns', async () => {
    server = await startServer();
    const document = server.open('%%\n"😀" ;\nb ;\n"abcd" ;\n');
    const edits = [
      { range: range(1, 5, 5), newText: '  ' },
      { range: range(2, 2, 2), newText: '     ' },
    ];
    assert.deepEqual(await format(document), edits);
    assert.deepEqual(await document.ask('textDocument/rangeFormatting', { options, range: range(2, 0, 1) }), [
      edits[1],
    ]);
  });

  it('formats an included file as a part of its spec', async () => {
    const files = { 'User.jflex': '%%\n%include names.inc\n%%\n{A} { }\n{BBB} { }\n', 'names.inc': 'A = a\nBBB = b\n' };
    const folder = folderWith(files);
    server = await startServer({ rootUri: pathToFileURL(folder).href });
    const open = (name) => server.open(files[name], pathToFileURL(join(folder, name)).href, 'jflex');
    await open('User.jflex').diagnostics();
    assert.deepEqual(await format(open('names.inc')), [{ range: range(0, 2, 2), newText: '  ' }]);
  });

  it('tells any editor once why a spec is left alone', async () => {
    server = await startServer();
    const document = server.open(BROKEN);
    assert.deepEqual([await format(document), await format(document)], [[], []]);
    assert.equal(messages().length, 1);
    assert.match(messages()[0].params.message, /^Not formatted: line 3 has an error/);
  });

  for (const [name, sections, count] of [
    ['each time it asks', {}, 2],
    ['nothing if it formats on save', { editor: { formatOnSave: true } }, 0],
    ['nothing if it formats flex on save', { '[lex]': { 'editor.formatOnSave': true } }, 0],
  ])
    it(`tells our extension ${name}`, async () => {
      const answers = { 'workspace/configuration': ({ items }) => items.map(({ section }) => sections[section] ?? {}) };
      server = await startServer({ initializationOptions: { views: true }, answers });
      const document = server.open(BROKEN);
      assert.deepEqual([await format(document), await format(document)], [[], []]);
      assert.equal(messages().length, count);
    });
});
