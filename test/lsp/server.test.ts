import assert from 'node:assert/strict';
import { at, range, startServer } from '../support/lsp';

const SHADOWED = '%%\n[a-z]+  return ID;\n"loop"  return LOOP;\n.|\\n ;\n';

describe('the language server', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server.stop());

  it('serves any scheme and both language ids', async () => {
    for (const [uri, language] of [
      ['untitled:Untitled-1', 'lex'],
      ['vscode-remote://ssh-remote%2Bbox/a%20b/%C3%A9.l', 'flex'],
      ['file:///c%3A/My%20Specs/scan.l', 'lex'],
    ]) {
      const [{ code, severity, range: where, relatedInformation }] = await server
        .open(SHADOWED, uri, language)
        .diagnostics();
      assert.deepEqual([code, severity, where], ['unreachable-rule', 2, range(2, 0, 6)]);
      assert.deepEqual(relatedInformation[0].location, { uri, range: range(1, 0, 6) });
    }
  });

  it('answers a pull for the newest version', async () => {
    const document = server.open(SHADOWED);
    document.change('0', range(2, 1, 1));
    assert.deepEqual(await document.diagnostics(), []);
  });

  it('tokenizes', async () => {
    const { tokens, stop } = await server
      .open('%%\n[a-z]+ return ID;\n')
      .ask('lexlens/tokenize', { input: 'éab', actions: false });
    assert.deepEqual(
      tokens.map(({ rule, offset, length, condition }) => [rule, offset, length, condition]),
      [
        [null, 0, 1, 'INITIAL'],
        [null, 1, 1, 'INITIAL'],
        [1, 2, 2, 'INITIAL'],
      ],
    );
    assert.deepEqual([tokens.map(({ column }) => column), stop], [[1, 1, 2], { reason: 'end' }]);
  });

  it('refuses bad tokenize requests clearly, and goes on', async () => {
    const document = server.open(SHADOWED);
    await assert.rejects(document.ask('lexlens/tokenize', { input: 5 }), /must be strings/);
    await assert.rejects(document.ask('lexlens/tokenize', { input: '', startCondition: 'X' }), /no start condition X/);
    await assert.rejects(server.request('lexlens/tokenize', {}), /needs textDocument.uri/);
    await assert.rejects(
      server.request('lexlens/tokenize', { textDocument: { uri: 'untitled:none' }, input: '' }),
      /not open/,
    );
    assert.equal((await document.diagnostics()).length, 1);
  });

  it('offers a hover, a lens and a fix', async () => {
    const document = server.open(SHADOWED);
    const hover = await document.ask('textDocument/hover', { position: at(2, 2) });
    assert.match(hover.contents.value, /\*\*loses to\*\* `\[a-z\]\+`[^]*\*\*first\*\*: `\[l\]`/);
    assert.equal((await document.ask('textDocument/codeLens'))[0].command.title, 'Test input');
    const [fix] = await document.ask('textDocument/codeAction', {
      range: range(2, 1, 1),
      context: { diagnostics: [] },
    });
    assert.deepEqual(fix.edit.changes[document.uri], [
      { range: range(1, 0, 0), newText: '"loop"  return LOOP;\n' },
      { range: range(2, 0, 0, 3), newText: '' },
    ]);
  });

  it('pushes to a client that does not pull, and clears on close', async () => {
    const plain = await startServer({ capabilities: {} });
    try {
      const document = plain.open(SHADOWED);
      const { diagnostics } = await plain.next('textDocument/publishDiagnostics');
      assert.deepEqual(
        diagnostics.map(({ code, relatedInformation }) => [code, relatedInformation]),
        [['unreachable-rule', undefined]],
      );
      assert.equal((await document.ask('textDocument/hover', { position: at(1, 0) })).contents.kind, 'plaintext');
      document.close();
      await plain.next('textDocument/publishDiagnostics', (params) => params.diagnostics.length === 0);
    } finally {
      plain.stop();
    }
  });
});
