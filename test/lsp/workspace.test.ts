import assert from 'node:assert/strict';
import { mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { GUESSING, namesHeader } from '../support/guessing';
import { FULL_CLIENT, startServer } from '../support/lsp';
import { folderWith } from '../support/tools';

const testing = (path) => `%%\n  /* @test file "${path}" => WORD */\n[a-z]+ return WORD;\n.|\\n return OTHER;\n`;

describe('the workspace', () => {
  let server, top;
  afterEach(() => server.stop());
  const uriOf = (name) => pathToFileURL(join(top, name)).href;
  const codes = async (document) => (await document.diagnostics()).map(({ code }) => code);
  const changed = (name) =>
    server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(name), type: 2 }] });

  async function start(files, { relativePatternSupport = true, ...rest } = {}) {
    top = folderWith(files);
    const workspace = {
      workspaceFolders: true,
      diagnostics: { refreshSupport: true },
      didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport },
    };
    const workspaceFolders = [{ uri: uriOf('lex'), name: 'lex' }];
    server = await startServer({ capabilities: { ...FULL_CLIENT, workspace }, workspaceFolders, ...rest });
  }

  /** The patterns of the first registration that has this one. */
  async function watchedWith(pattern) {
    const shown = ({ globPattern: glob }) =>
      typeof glob === 'string' ? glob : join(relative(top, fileURLToPath(glob.baseUri)), glob.pattern);
    const patternsOf = ({ registrations }) => registrations[0].registerOptions.watchers.map(shown).sort();
    const isIt = (params) => [pattern, '**/*'].some((each) => patternsOf(params).includes(each));
    return patternsOf(await server.next('client/registerCapability', isIt));
  }

  it('follows folders that are added and removed', async () => {
    await start({ 'lex/a.l': 'NEAR a\n%%\n', 'more/b.l': 'FAR b\n%%\n', 'more/word.txt': 'word' });
    assert.equal(server.capabilities.workspace?.workspaceFolders.changeNotifications, true);
    const document = server.open(testing('../more/word.txt'), uriOf('lex/spec.l'));
    const state = async () => [
      await codes(document),
      (await server.request('workspace/symbol', { query: '' })).map(({ name }) => name),
    ];
    const before = await state();
    assert.deepEqual(before, [['invalid-test'], ['NEAR']]);
    const folders = [{ uri: uriOf(''), name: 'top' }];
    server.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: [] } });
    assert.deepEqual(await state(), [[], ['NEAR', 'FAR']]);
    server.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders } });
    assert.deepEqual(await state(), before);
  });

  it('is watched for the files that were looked for, until the spec is closed', async () => {
    const files = { '.lexlens.json': '{}', 'lex/spec.y': '%token WORD OTHER\n%%\n', 'lex/in/other.txt': '' };
    await start(files, { initializationOptions: { views: true } });
    const document = server.open(testing('in/[1].txt'), uriOf('lex/spec.l'));
    assert.deepEqual(await watchedWith('lex/in/?1?.txt'), [
      '.lexlens.json',
      'lex/*.{y,yy,ypp,yxx,y++}',
      'lex/.lexlens.json',
      'lex/in',
      'lex/in/?1?.txt',
      'lex/spec.l',
      'lex/spec.y',
    ]);
    const { id } = server.heard.findLast(({ method }) => method === 'client/registerCapability').params
      .registrations[0];
    document.close();
    await server.next('client/unregisterCapability', ({ unregisterations }) => unregisterations[0].id === id);
  });

  it('is watched by name for a client without relative patterns', async () => {
    await start({ 'lex/a.txt': 'a' }, { relativePatternSupport: false });
    server.open(testing('a.txt'), uriOf('lex/spec.l'));
    assert.deepEqual(await watchedWith('**/a.txt'), [
      '**/*.{y,yy,ypp,yxx,y++}',
      '**/.lexlens.json',
      '**/a.txt',
      '**/spec.l',
    ]);
  });

  it('gives other editors no base above it', async () => {
    await start({ 'lex/a.txt': 'a' });
    server.open(testing('a.txt'), uriOf('lex/spec.l'));
    assert.deepEqual(
      (await watchedWith('lex/a.txt')).filter((pattern) => !pattern.startsWith('lex/')),
      ['**/.lexlens.json'],
    );
  });

  it('notices a sample through its folder and through a link', async () => {
    await start({ 'lex/real.txt': 'word' });
    const document = server.open(testing('in/link.txt'), uriOf('lex/spec.l'));
    assert.deepEqual(await codes(document), ['invalid-test']);
    mkdirSync(join(top, 'lex/in'));
    symlinkSync('../real.txt', join(top, 'lex/in/link.txt'));
    changed('lex/in');
    assert.deepEqual(await codes(document), []);
    await watchedWith('lex/real.txt');
    writeFileSync(join(top, 'lex/real.txt'), '1');
    changed('lex/real.txt');
    assert.deepEqual(await codes(document), ['test-failed']);
    renameSync(join(top, 'lex/in'), join(top, 'lex/out'));
    changed('lex/in');
    assert.deepEqual(await codes(document), ['invalid-test']);
  });

  it('notices a new grammar and new settings, and nothing that was not looked for', async () => {
    await start({ 'lex/a.txt': 'a', 'far/other.y': '', 'far/.lexlens.json': '{}' });
    const document = server.open(testing('a.txt'), uriOf('lex/spec.l'));
    assert.deepEqual(await codes(document), []);
    for (const name of ['far/other.y', 'far/.lexlens.json', 'far/a.txt']) changed(name);
    await document.diagnostics();
    assert.ok(!server.heard.some(({ method }) => method === 'workspace/diagnostic/refresh'));
    writeFileSync(join(top, 'lex/spec.y'), '%token WORDS OTHER\n%%\n');
    changed('lex/spec.y');
    assert.deepEqual(await codes(document), ['undeclared-token']);
    writeFileSync(join(top, '.lexlens.json'), '{ "levels": { "undeclared-token": "off" } }');
    changed('.lexlens.json');
    assert.deepEqual(await codes(document), []);
  });

  const nameOfWord = async (document) => (await document.ask('lexlens/tokenize', { input: 'a' })).tokens[0].name;

  it('follows a header that was just included as it appears and changes, and tells the views', async () => {
    await start({ 'lex/include/other.txt': '' }, { initializationOptions: { views: true } });
    const document = server.open(GUESSING.replace('#include "names.h"', ''), uriOf('lex/src/spec.l'));
    await document.diagnostics();
    document.change(GUESSING);
    await watchedWith('lex/include/*.h');
    for (const name of ['FIRST', 'CHANGED']) {
      writeFileSync(join(top, 'lex/include/names.h'), namesHeader(name));
      changed('lex/include/names.h');
      assert.equal(await nameOfWord(document), name);
      await watchedWith('lex/include/names.h');
    }
    assert.deepEqual(await server.next('lexlens/private/outdated'), { uris: [document.uri] });
  });

  it("counts the editor's includePaths from the spec's workspace folder", async () => {
    const capabilities = { ...FULL_CLIENT, workspace: { configuration: true } };
    const files = { 'lex/gen/names.h': namesHeader('RIGHT'), 'lex/src/gen/names.h': namesHeader('WRONG') };
    await start(files, { capabilities, settings: { includePaths: ['gen'] } });
    assert.equal(await nameOfWord(server.open(GUESSING, uriOf('lex/src/spec.l'))), 'RIGHT');
  });

  it('notices a change that came before the watching began', async () => {
    const register = ({ registrations }) => {
      if (JSON.stringify(registrations).includes('a.txt')) writeFileSync(join(top, 'lex/a.txt'), '12');
      return null;
    };
    await start({ 'lex/a.txt': 'a' }, { answers: { 'client/registerCapability': register } });
    const document = server.open(testing('a.txt'), uriOf('lex/spec.l'));
    await server.next('workspace/diagnostic/refresh');
    assert.deepEqual(await codes(document), ['test-failed']);
  });
});
