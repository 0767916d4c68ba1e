import assert from 'node:assert/strict';
import { ErrorCodes } from 'vscode-languageserver/node';
import { at, FULL_CLIENT, range, startServer } from '../support/lsp';

const SPEC = 'UNUSED u\n%%\na* ;';
const FIXES = { range: range(2, 0, 2), context: { diagnostics: [] } };

describe('what a client says it wants', () => {
  let server;
  afterEach(() => server.stop());

  it('keeps applyEdit from one that lacks it', async () => {
    server = await startServer({ capabilities: {} });
    const document = server.open(SPEC);
    assert.deepEqual(await document.ask('textDocument/codeAction', FIXES), []);
    const [lens] = await document.ask('textDocument/codeLens');
    await server.request('workspace/executeCommand', lens.command);
    const apply = { command: 'lexlens.private.applyEdit', arguments: [document.uri, { changes: {} }] };
    await assert.rejects(server.request('workspace/executeCommand', apply), /does not let/);
    assert.match((await server.next('window/showMessage')).message, /@test/);
    assert.ok(!server.heard.some(({ method }) => method === 'workspace/applyEdit'));
  });

  it('fails a command whose edit was not made', async () => {
    server = await startServer({
      answers: { 'workspace/applyEdit': () => ({ applied: false, failureReason: 'read-only' }) },
    });
    const [lens] = await server.open(SPEC).ask('textDocument/codeLens');
    await assert.rejects(server.request('workspace/executeCommand', lens.command), /read-only/);
  });

  it('gives only the kinds of action that were asked for', async () => {
    server = await startServer();
    const document = server.open(SPEC);
    const kinds = async (...only) => {
      const actions = await document.ask('textDocument/codeAction', { ...FIXES, context: { diagnostics: [], only } });
      return [...new Set(actions.map(({ kind }) => kind))];
    };
    assert.deepEqual(await kinds('source.fixAll.eslint', 'quickfix.other'), []);
    assert.deepEqual(await kinds('source'), ['source.fixAll']);
    assert.ok((await kinds('')).includes('quickfix'));
  });

  it('follows its preferred format and its known tags', async () => {
    const textDocument = {
      diagnostic: {},
      publishDiagnostics: { tagSupport: { valueSet: [2] } },
      hover: { contentFormat: ['plaintext', 'markdown'] },
    };
    server = await startServer({ capabilities: { textDocument } });
    const document = server.open(SPEC);
    const unused = (await document.diagnostics()).find(({ code }) => code === 'unused-definition');
    const { contents } = await document.ask('textDocument/hover', { position: at(2, 0) });
    assert.deepEqual([unused.tags, contents.kind], [undefined, 'plaintext']);
  });

  it('has it ask again after a save, which may change the encoding or the grammar', async () => {
    const workspace = { diagnostics: { refreshSupport: true }, codeLens: { refreshSupport: true } };
    server = await startServer({ capabilities: { ...FULL_CLIENT, workspace } });
    const document = server.open(SPEC);
    server.notify('textDocument/didSave', { textDocument: { uri: document.uri } });
    await document.diagnostics();
    assert.deepEqual(
      server.heard.map(({ method }) => method),
      ['workspace/diagnostic/refresh', 'workspace/codeLens/refresh'],
    );
  });

  it('is invalid without a document', async () => {
    server = await startServer();
    for (const method of ['textDocument/hover', 'textDocument/diagnostic'])
      await assert.rejects(server.request(method, {}), { code: ErrorCodes.InvalidParams });
  });
});
