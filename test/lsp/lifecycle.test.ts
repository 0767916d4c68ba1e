import assert from 'node:assert/strict';
import { ErrorCodes } from 'vscode-languageserver/node';
import { spawnServer, startServer } from '../support/lsp';

const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };
const SPEC = 'D a\n%%\n{D} ;\n';

describe("the server's life", () => {
  let server;
  afterEach(() => server.stop());

  it('refuses requests and drops notifications before initialize', async () => {
    server = spawnServer();
    const document = server.open(SPEC);
    for (const method of ['textDocument/documentSymbol', 'lexlens/tokenize', 'shutdown', 'unknown'])
      await assert.rejects(document.ask(method), { code: ErrorCodes.ServerNotInitialized });
    await server.request('initialize', INITIALIZE);
    assert.equal(await document.ask('textDocument/documentSymbol'), null);
    assert.deepEqual(server.heard, []);
  });

  it('is initialized only once', async () => {
    server = await startServer();
    await assert.rejects(server.request('initialize', INITIALIZE), { code: ErrorCodes.InvalidRequest });
  });

  it('refuses requests and drops notifications after shutdown', async () => {
    server = await startServer({ capabilities: {} });
    assert.equal(await server.request('shutdown'), null);
    const document = server.open(SPEC);
    for (const method of ['textDocument/documentSymbol', 'shutdown', 'initialize'])
      await assert.rejects(document.ask(method), { code: ErrorCodes.InvalidRequest });
    assert.deepEqual(server.heard, []);
  });

  for (const [how, leave] of [
    ['on exit', () => server.notify('exit')],
    ['when its input ends', () => server.hangUp()],
  ]) {
    it(`ends ${how}, with status 0 only after shutdown`, async () => {
      server = spawnServer();
      leave();
      assert.equal(await server.exited, 1);
      server.stop();
      server = await startServer();
      await server.request('shutdown');
      leave();
      assert.equal(await server.exited, 0);
    });
  }
});
