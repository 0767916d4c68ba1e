import assert from 'node:assert/strict';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { at, FULL_CLIENT, range, SLOW, startServer } from '../support/lsp';

const SPEC = 'AA a\nBB b\n%%\n{AA}*|{BB} ;\n  /* @test "a" */\n';
const FIXES = { range: range(3, 0, 0), context: { diagnostics: [] } };

describe('a position or an edit', () => {
  let server;
  afterEach(() => server.stop());

  it('is never applied to a later text', async () => {
    server = await startServer({ capabilities: { ...FULL_CLIENT, workspace: { configuration: true } } });
    const document = server.open(SPEC);
    const position = at(1, 0);
    for (const [method, params] of [
      ['textDocument/rename', { position, newName: 'CC' }],
      ['textDocument/references', { position, context: { includeDeclaration: true } }],
      ['textDocument/codeAction', FIXES],
      ['lexlens/private/toggleComment', { selections: [range(1, 0, 0)] }],
      ['lexlens/private/runTests', { indexes: [0] }],
      ['workspace/executeCommand', { command: 'lexlens.private.showTokens', arguments: [document.uri, position] }],
    ]) {
      // A save has the server ask for its settings, and the answer comes after the edit.
      server.notify('textDocument/didSave', { textDocument: { uri: document.uri } });
      const answer = document.ask(method, params);
      document.change('\n', range(0, 0, 0));
      await assert.rejects(answer, { code: LSPErrorCodes.ContentModified }, method);
    }
  });

  it('still holds after a save', async () => {
    server = await startServer({
      settings: { stateBudget: 100_000 },
      capabilities: { workspace: { configuration: true } },
    });
    const document = server.open(SLOW);
    const colours = document.ask('textDocument/semanticTokens/full');
    await document.ask('textDocument/foldingRange');
    server.notify('textDocument/didSave', { textDocument: { uri: document.uri } });
    assert.notDeepEqual((await colours).data, []);
  });

  it('carries its version to a client that takes one', async () => {
    const workspace = { applyEdit: true, workspaceEdit: { documentChanges: true } };
    server = await startServer({ capabilities: { ...FULL_CLIENT, workspace } });
    const document = server.open('');
    document.change(`${SPEC}x ;`);
    await server.request('workspace/executeCommand', { command: 'lexlens.private.addTest', arguments: [document.uri] });
    const fixAll = { ...FIXES, context: { diagnostics: [], only: ['source.fixAll'] } };
    for (const edit of [
      await document.ask('textDocument/rename', { position: at(1, 0), newName: 'CC' }),
      (await document.ask('textDocument/codeAction', FIXES))[0].edit,
      (await document.ask('textDocument/codeAction', fixAll))[0].edit,
      (await server.next('workspace/applyEdit')).edit,
    ]) {
      assert.deepEqual(Object.keys(edit), ['documentChanges']);
      assert.deepEqual(edit.documentChanges[0].textDocument, { uri: document.uri, version: 2 });
    }
  });

  it('in a command is refused once the text has changed', async () => {
    server = await startServer({ capabilities: { workspace: { applyEdit: true } } });
    const document = server.open(SPEC);
    const [fix] = await document.ask('textDocument/codeAction', FIXES);
    const lens = (await document.ask('textDocument/codeLens')).at(-1);
    document.change('\n', range(0, 0, 0));
    for (const command of [fix, lens.command])
      await assert.rejects(server.request('workspace/executeCommand', command), /has changed/);
  });
});
