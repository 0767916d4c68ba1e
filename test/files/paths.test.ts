import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { at, range, startServer } from '../support/lsp';
import { folderWith, lexlens } from '../support/tools';

const SPEC = 'D [a-z]\n%%\n{D}+ return ID;\n"if" return IF;\n.|\\n ;\n';

describe('a document at any address', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server.stop());

  for (const uri of [
    'untitled:Untitled-1',
    'file:///c%3A/Users/Zo%C3%AB%20M/scan.l',
    'file:///C:/work/scan.l',
    'file://host.invalid/share/scan.l',
    'file:///no/such/100%/scan.l',
    'vscode-remote://ssh-remote%2Bbox/home/scan.l',
    'vscode-vfs://github/owner/name/scan.l',
  ]) {
    it(`is analysed and edited at ${uri}`, async () => {
      const document = server.open(SPEC, uri);
      server.notify('textDocument/didSave', { textDocument: { uri } });
      server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri, type: 2 }] });
      const [dead] = await document.diagnostics();
      assert.deepEqual([dead.code, dead.relatedInformation[0].location.uri], ['unreachable-rule', uri]);
      assert.deepEqual(await document.ask('textDocument/definition', { position: at(2, 1) }), {
        uri,
        range: range(0, 0, 1),
      });
      const [fix] = await document.ask('textDocument/codeAction', { range: dead.range, context: { diagnostics: [] } });
      assert.deepEqual(Object.keys(fix.edit.changes), [uri]);
      assert.deepEqual(
        server.heard.filter(({ method }) => method === 'window/logMessage'),
        [],
      );
    });
  }
});

describe('a folder with blanks and accents in its name', () => {
  const name = 'Übung 1 (100%) #文';
  const spec = '%%\n  /* @test file "é x.txt" => ID */\n[a-z]+ return ID;\n"if" return IF;\n';
  const files = {
    [`${name}/mon lexer.l`]: spec,
    [`${name}/é x.txt`]: 'if',
    [`${name}/mon lexer.y`]: '%token ID IF\n%%\n',
    [`${name}/.lexlens.json`]: '{ "levels": { "default-rule": "off" } }',
  };

  it('gives the editor its settings, samples and grammar', async () => {
    const folder = join(folderWith(files), name);
    const server = await startServer();
    try {
      const document = server.open(spec, pathToFileURL(join(folder, 'mon lexer.l')).href);
      assert.deepEqual(
        (await document.diagnostics()).map(({ code }) => code),
        ['unreachable-rule'],
      );
      const { uri } = await document.ask('textDocument/definition', { position: at(2, 14) });
      assert.equal(uri, pathToFileURL(join(folder, 'mon lexer.y')).href);
    } finally {
      server.stop();
    }
  });

  it('is searched and tested on the command line', () => {
    const { stdout, status } = lexlens(['test', '.'], { cwd: folderWith(files) });
    assert.ok(stdout.startsWith(`${name}/mon lexer.l: 1 test`), stdout);
    assert.equal(status, 0);
  });
});

describe('lexlens check on a folder', () => {
  it('finds the specs, past hidden folders, packages and links that lead nowhere', () => {
    const names = ['b.lex', 'a.l', 'src/c.lpp', 'x.ll', 'y.flex', '.git/d.l', 'node_modules/e.l'];
    const cwd = folderWith(Object.fromEntries(names.map((each) => [each, '%%\n.|\\n ;\n'])));
    symlinkSync('..', join(cwd, 'src/up'));
    symlinkSync('a-loop.l', join(cwd, 'a-loop.l'));
    const { stdout, status } = lexlens(['check', '--format', 'json', '.'], { cwd });
    assert.deepEqual(
      [JSON.parse(stdout).files.map(({ path }) => path), status],
      [['a.l', 'b.lex', 'y.flex', 'src/c.lpp'], 0],
    );
  });

  it('says so when there are none', () => {
    const { stderr, status } = lexlens(['check', '.'], { cwd: folderWith() });
    assert.deepEqual([stderr, status], ['lexlens: .: no flex or JFlex specs in this folder\n', 2]);
  });
});
