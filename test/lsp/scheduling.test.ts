import assert from 'node:assert/strict';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { at, FULL_CLIENT, range, SLOW, startServer } from '../support/lsp';

const REFRESHING = { ...FULL_CLIENT, workspace: { diagnostics: { refreshSupport: true } } };
const codesOf = (diagnostics) => [...new Set(diagnostics.map(({ code }) => code))];

describe('during a long analysis', () => {
  let server;
  afterEach(() => server.stop());

  it('answers hover and tokenize before the diagnostics', async () => {
    server = await startServer();
    const document = server.open(SLOW);
    const order = [];
    await Promise.all([
      document.diagnostics().then(() => order.push('diagnostics')),
      document
        .ask('textDocument/hover', { position: at(2, 4) })
        .then(({ contents }) => order.push(/Still working/.test(contents.value) && 'hover')),
      document.ask('lexlens/tokenize', { input: 'a' }).then(() => order.push('tokens')),
    ]);
    assert.deepEqual([order.slice(0, 2).sort(), order[2]], [['hover', 'tokens'], 'diagnostics']);
  });

  it('drops it for a newer edit', async () => {
    server = await startServer({ capabilities: {} });
    const document = server.open(SLOW);
    await document.ask('textDocument/hover', { position: at(2, 4) });
    document.change('%%\n.|\\n ;\n');
    assert.deepEqual(await server.next('textDocument/publishDiagnostics'), {
      uri: document.uri,
      version: 2,
      diagnostics: [],
    });
  });

  it('pushes syntax errors first', async () => {
    server = await startServer({ capabilities: {} });
    server.open(`${SLOW}(a ;\n`);
    const first = await server.next('textDocument/publishDiagnostics');
    assert.deepEqual(
      first.diagnostics.map(({ code, range: where }) => [code, where]),
      [['unbalanced-parenthesis', range(8, 0, 1)]],
    );
    await server.next('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length > 1);
  });

  it('lets our extension pull the errors first, and then has it pull the rest', async () => {
    server = await startServer({ capabilities: REFRESHING, initializationOptions: { views: true } });
    const document = server.open(`${SLOW}(a ;\n`);
    assert.deepEqual(codesOf(await document.diagnostics()), ['unbalanced-parenthesis']);
    document.change('', range(8, 0, 1));
    assert.deepEqual(await document.diagnostics(), [], 'a mended error is taken back first too');
    await server.next('workspace/diagnostic/refresh');
    assert.ok(codesOf(await document.diagnostics()).includes('default-rule'));
  });

  it('gives any other client a complete answer to its pull', async () => {
    server = await startServer({ capabilities: REFRESHING });
    const codes = codesOf(await server.open(`${SLOW}(a ;\n`).diagnostics());
    assert.ok(codes.includes('unbalanced-parenthesis') && codes.includes('default-rule'));
  });

  it('ends cancelled requests without waiting for it', async () => {
    server = await startServer();
    const document = server.open(SLOW);
    const source = new CancellationTokenSource();
    const showTokens = { command: 'lexlens.private.showTokens', arguments: [document.uri, at(2, 0)] };
    const answers = Promise.allSettled([
      ...['diagnostic', 'semanticTokens/full', 'inlayHint', 'codeAction'].map((name) =>
        document.ask(`textDocument/${name}`, { range: range(2, 0, 1), context: { diagnostics: [] } }, source.token),
      ),
      server.request('workspace/executeCommand', showTokens, source.token),
    ]);
    const hover = () => document.ask('textDocument/hover', { position: at(2, 4) });
    await hover();
    source.cancel();
    assert.deepEqual(
      (await answers).map(({ reason }) => reason?.code),
      Array(5).fill(LSPErrorCodes.RequestCancelled),
    );
    assert.match((await hover()).contents.value, /Still working/);
  });

  it('shows progress, and ends it', async () => {
    server = await startServer({ capabilities: { ...FULL_CLIENT, window: { workDoneProgress: true } } });
    const document = server.open(SLOW);
    await document.ask('textDocument/hover', { position: at(2, 4) });
    // A pause makes the analysis last over half a second however fast the machine is.
    process.kill(server.pid, 'SIGSTOP');
    setTimeout(() => process.kill(server.pid, 'SIGCONT'), 600);
    const { token } = await server.next('$/progress', ({ value }) => value.kind === 'begin');
    await server.next('$/progress', (params) => params.token === token && params.value.kind === 'end');
  });
});
