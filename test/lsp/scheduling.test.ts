import assert from 'node:assert/strict';
import { at, FULL_CLIENT, range, startServer } from '../support/lsp';

/** Each condition takes its whole budget, so the analysis is long on any machine. These tests check order, not time. */
const SLOW = `%x A B C D E F\n%%\n${[...'ABCDEF'].map((name) => `<${name}>[a-h${name}]*a[a-h${name}]{17} ;\n`).join('')}`;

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
