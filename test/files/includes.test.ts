import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { at, FULL_CLIENT, range, startServer } from '../support/lsp';
import { folderWith, lexlens } from '../support/tools';

const FILES = {
  'Lexer.jflex':
    '%%\n%int\n%include parts/macros.jflex\n%%\n{WORD} { return 1; }\n%include parts/rules.inc\n[^] { return 3; }\n',
  'parts/macros.jflex': '// é\nWORD = [a-z]+\n',
  'parts/rules.inc': '// Priority goes by line.\n\n\n\n\n"if" { return 2; }\n',
};

describe('included files on the command line', () => {
  const check = (files, ...flags) => lexlens(['check', ...flags, '.'], { cwd: folderWith({ ...FILES, ...files }) });

  it('have their findings at their own lines, and are not taken for specs', () => {
    const { stdout, status } = check({});
    assert.match(stdout, /^parts\/rules\.inc:6:1: warning: .*\[unreachable-rule\]\n +6 \| "if"/m);
    assert.equal(status, 0);
    const { results } = JSON.parse(check({}, '--format', 'sarif').stdout).runs[0];
    const { locations, relatedLocations } = results.find(({ ruleId }) => ruleId === 'unreachable-rule');
    assert.deepEqual(
      [locations[0], relatedLocations[0]].map(({ physicalLocation: at }) => [
        at.artifactLocation.uri,
        at.region.startLine,
      ]),
      [
        ['parts/rules.inc', 6],
        ['Lexer.jflex', 5],
      ],
    );
  });

  it('break the spec on the line that includes them', () => {
    const { files } = JSON.parse(check({ 'parts/rules.inc': '\n{NONE} { return 2; }\n' }, '--format', 'json').stdout);
    assert.deepEqual(
      files.map(({ path, diagnostics }) => [path, diagnostics.find(({ severity }) => severity === 'error').line]),
      [
        ['Lexer.jflex', 6],
        ['parts/rules.inc', 2],
      ],
    );
  });

  it('stay out of a spec that is fixed', () => {
    const fixed = { ...FILES, 'Lexer.jflex': FILES['Lexer.jflex'].replace('%int\n', '') };
    const cwd = folderWith({ ...FILES, 'Lexer.jflex': FILES['Lexer.jflex'].replace('%int', 'UNUSED = a') });
    lexlens(['check', '--fix', 'Lexer.jflex'], { cwd });
    for (const [name, text] of Object.entries(fixed)) assert.equal(readFileSync(join(cwd, name), 'utf8'), text);
  });

  it('are not read from outside the workspace', () => {
    const top = folderWith({ 'a.inc': 'A = [', 'work/a.jflex': '%%\n%include ../a.inc\n%%\n[^] { }\n' });
    const { stdout } = lexlens(['check', 'a.jflex'], { cwd: join(top, 'work') });
    assert.match(stdout, /^a\.jflex:2:.*outside/m);
    assert.doesNotMatch(stdout, /A = /);
  });

  it('are those of each version in a comparison', () => {
    const version = (folder, word) =>
      Object.entries({ ...FILES, 'parts/macros.jflex': `WORD = ${word}\n` }).map(([name, text]) => [
        `${folder}/${name}`,
        text,
      ]);
    const cwd = folderWith(Object.fromEntries([...version('old', 'a+'), ...version('new', 'b+')]));
    assert.equal(lexlens(['diff', 'old/Lexer.jflex', 'new/Lexer.jflex'], { cwd }).status, 1);
  });
});

describe('included files in an editor', () => {
  let server, folder, spec;
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const open = (name) => server.open(FILES[name], uriOf(name), 'jflex');
  const dead = async (document) => (await document.diagnostics()).filter(({ code }) => code === 'unreachable-rule');
  async function start(capabilities = FULL_CLIENT) {
    folder = folderWith(FILES);
    server = await startServer({ capabilities });
    spec = open('Lexer.jflex');
  }
  afterEach(() => server.stop());

  it('show a warning on the line that includes them, and at its place when they are open', async () => {
    await start();
    const [{ range: where, message, relatedInformation }] = await dead(spec);
    assert.equal(where.start.line, 5);
    assert.match(message, /^In rules\.inc, line 6: /);
    assert.deepEqual(relatedInformation[0].location, { uri: uriOf('parts/rules.inc'), range: range(5, 0, 4) });
    const rules = open('parts/rules.inc');
    assert.deepEqual(
      (await rules.diagnostics()).map((each) => each.range),
      [range(5, 0, 4)],
    );
    spec.close();
    assert.deepEqual(await rules.diagnostics(), []);
  });

  it('are not taken for broken specs when they are opened alone', async () => {
    folder = folderWith({ ...FILES, 'parts/stray.jflex': '' });
    server = await startServer();
    assert.deepEqual(await open('parts/macros.jflex').diagnostics(), []);
    const stray = server.open('A = a\n', uriOf('parts/stray.jflex'), 'jflex');
    assert.equal((await stray.diagnostics())[0].severity, 1);
  });

  it('update their user when they are edited, closed or saved', async () => {
    await start();
    await spec.diagnostics();
    const macros = open('parts/macros.jflex');
    macros.change('WORD = [0-9]+\n');
    assert.equal((await dead(spec)).length, 0);
    macros.close();
    assert.equal((await dead(spec)).length, 1);
    writeFileSync(join(folder, 'parts/macros.jflex'), 'WORD = x\n');
    server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: macros.uri, type: 2 }] });
    assert.equal((await dead(spec)).length, 0);
  });

  it('get their findings pushed', async () => {
    await start({});
    const { uri } = open('parts/rules.inc');
    const pushed = (test) =>
      server.next('textDocument/publishDiagnostics', (each) => each.uri === uri && test(each.diagnostics));
    await pushed(([first]) => first?.code === 'unreachable-rule');
    server.heard.length = 0;
    spec.change('x', range(4, 0, 6));
    assert.deepEqual((await pushed((all) => all.length === 0)).diagnostics, []);
  });

  it('are reached by navigation, from either side', async () => {
    await start();
    const declaration = { uri: uriOf('parts/macros.jflex'), range: range(1, 0, 4) };
    const use = { uri: spec.uri, range: range(4, 1, 5) };
    assert.deepEqual(await spec.ask('textDocument/definition', { position: at(4, 2) }), declaration);
    assert.equal((await spec.ask('textDocument/definition', { position: at(2, 12) })).uri, declaration.uri);
    const macros = open('parts/macros.jflex');
    assert.deepEqual(await macros.ask('textDocument/references', { position: at(1, 1), context: {} }), [use]);
    assert.deepEqual((await macros.ask('textDocument/hover', { position: at(1, 1) })).range.start, at(1, 0));
    for (const [document, position] of [
      [spec, at(4, 2)],
      [macros, at(1, 1)],
    ])
      assert.deepEqual((await document.ask('textDocument/rename', { position, newName: 'W' })).changes, {
        [use.uri]: [{ range: use.range, newText: 'W' }],
        [declaration.uri]: [{ range: declaration.range, newText: 'W' }],
      });
    const { tokens } = await spec.ask('lexlens/private/sample', { input: 'a', from: 0, to: 1 });
    assert.deepEqual(tokens[0].rule, range(4, 0, 6));
  });

  it('keep to their own outline and folds', async () => {
    await start();
    const names = async (document) => (await document.ask('textDocument/documentSymbol')).map(({ name }) => name);
    assert.deepEqual(await names(spec), ['{WORD}', '[^]']);
    const rules = open('parts/rules.inc');
    rules.change('"1" {\n  return 2;\n}\n');
    assert.deepEqual(await names(rules), ['"1"']);
    assert.deepEqual(await rules.ask('textDocument/foldingRange'), [{ startLine: 0, endLine: 1 }]);
    assert.ok((await spec.ask('textDocument/foldingRange')).every(({ endLine }) => endLine < 7));
    const { tokens } = await spec.ask('lexlens/private/sample', { input: '1', from: 0, to: 1 });
    assert.deepEqual(tokens[0].rule, { ...range(0, 0, 3), path: join(folder, 'parts/rules.inc') });
  });
});
