import assert from 'node:assert/strict';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { at, range, startServer } from '../support/lsp';

describe('a completion that an edit overtakes', () => {
  let server;
  before(async () => (server = await startServer({ capabilities: { workspace: { configuration: true } } })));
  after(() => server.stop());

  /** Asks after the `c` of the action, and makes the edits before the answer can come. */
  function overtaken(...edits) {
    const document = server.open('%{\nint count;\n%}\n%%\na  c\n');
    // A save has the server ask for its settings, and the answer comes after the edits.
    server.notify('textDocument/didSave', { textDocument: { uri: document.uri } });
    const answer = document.ask('textDocument/completion', { position: at(4, 4) });
    for (const [text, line, column] of edits) document.change(text, range(line, column, column));
    return answer;
  }

  it('is answered while its word grows', async () => {
    const items = await overtaken(['o', 4, 4], ['u', 4, 5]);
    assert.deepEqual(items.find(({ label }) => label === 'count').textEdit.range, range(4, 3, 4));
  });

  for (const [when, ...edits] of [
    ['a blank ends its word', [' ', 4, 4]],
    ['its word grows and the next begins on the same line', ['o', 4, 4], ['+', 4, 5], ['c', 4, 6]],
    ['its word moves along the line', [' ', 4, 1]],
    ['its line moves', ['\n', 0, 0]],
  ])
    it(`fails once ${when}`, () => assert.rejects(overtaken(...edits), { code: LSPErrorCodes.ContentModified }));
});
