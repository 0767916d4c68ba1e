import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FULL_CLIENT, startServer } from '../support/lsp';
import { folderWith } from '../support/tools';

const SHADOWED = '%%\n[a-z]+ return ID;\n"loop" return LOOP;\n.|\\n ;\n';
const CLEAN = '%%\n[a-z]+ return ID;\n.|\\n ;\n';
const FILES = {
  'a.l': SHADOWED,
  'deep/b.jflex': '%%\n%int\n%include names.inc\n%%\n{NAME} { return 1; }\n"12" { return 2; }\n[^] { }\n',
  'deep/names.inc': 'NAME = [a-z]+\n',
  'lisp.l': '(defun f (x)\n  (format t "\n%%\n" x))\n',
  'lex.l': '.TH LEX l\n.SH EXAMPLE\n%%\n[a-z+ ;\n',
  'notes.l': 'no rules here\n',
  'node_modules/c.l': SHADOWED,
  'fixtures/.lexlens.json': '{ "workspaceProblems": false }',
  'fixtures/d.l': SHADOWED,
};

describe('closed specs', () => {
  let server, top, shown, held;
  afterEach(() => server.stop());
  const uriOf = (name) => pathToFileURL(join(top, name)).href;

  async function start(options = {}) {
    [top, shown, held] = [folderWith(FILES), {}, new Map()];
    const workspace = { configuration: true, didChangeWatchedFiles: { dynamicRegistration: true } };
    server = await startServer({ capabilities: { ...FULL_CLIENT, workspace }, rootUri: uriOf(''), ...options });
  }

  /** What a client shows once it has pulled, and the files that were sent again. */
  async function pull() {
    const previousResultIds = [...held].map(([uri, value]) => ({ uri, value }));
    const { items } = await server.request('workspace/diagnostic', { previousResultIds });
    const sent = items.filter(({ kind }) => kind === 'full');
    for (const { uri, resultId, items } of sent) {
      held.set(uri, resultId);
      if (items.length > 0) shown[basename(uri)] = items.map(({ code }) => code);
      else delete shown[basename(uri)];
    }
    return sent.map(({ uri }) => basename(uri));
  }

  function change(name, text, type) {
    if (text === undefined) rmSync(join(top, name));
    else writeFileSync(join(top, name), text);
    server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(name), type }] });
  }

  it('are listed without hints, and what is no spec stays quiet', async () => {
    await start();
    await pull();
    assert.deepEqual(shown, { 'a.l': ['unreachable-rule'] });
    assert.deepEqual(await pull(), []);
    const { registrations } = await server.next('client/registerCapability');
    assert.match(registrations[0].registerOptions.watchers[0].globPattern, /^\*\*\/\*\.\{l,.*jflex.*inc/);
  });

  it('are analysed again when they or their files change, come or go', async () => {
    await start();
    await pull();
    change('deep/names.inc', 'NAME = [a-z0-9]+\n', 2);
    assert.deepEqual(await pull(), ['b.jflex']);
    change('new.l', '%%\n[a ;\n', 1);
    change('a.l', undefined, 3);
    await pull();
    assert.deepEqual(shown, { 'b.jflex': ['unreachable-rule'], 'new.l': ['unclosed-class'] });
  });

  it('follow the setting', async () => {
    const settings = {};
    await start({ settings });
    for (const [workspaceProblems, names] of [
      [true, ['a.l']],
      [false, []],
      [true, ['a.l']],
    ]) {
      Object.assign(settings, { workspaceProblems });
      server.notify('workspace/didChangeConfiguration', { settings: null });
      await pull();
      assert.deepEqual(Object.keys(shown), names);
    }
  });

  it('are pushed to a client that does not pull, and come back when an edit is discarded', async () => {
    await start({ capabilities: {} });
    const published = (count) =>
      server.next(
        'textDocument/publishDiagnostics',
        ({ uri, diagnostics }) =>
          uri === uriOf('a.l') && diagnostics.filter(({ severity }) => severity < 4).length === count,
      );
    await published(1);
    server.heard.length = 0;
    const document = server.open(CLEAN, uriOf('a.l'));
    await published(0);
    document.close();
    assert.equal((await published(1)).diagnostics[0].code, 'unreachable-rule');
  });
});
