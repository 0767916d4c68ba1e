import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FULL_CLIENT, range, startServer } from '../support/lsp';
import { folderWith, lexlens } from '../support/tools';

const SPEC = '%%\nif ;\nIF ;\na* ;\n.|\\n ;\n';
/** Every key that a released `.lexlens.json` can hold. */
const STORED =
  '\ufeff{ "$schema": "x", "levels": { "nullable-pattern": "off", "unreachable-rule": "hint" }, "flexFlags": ["-i", "-Ca"], "includePaths": ["include"], "defines": { "A": 1, "B": null, "F(x, ...)": "x", "G()": "", "yyextra->in.mode": true, "ns::flag": false }, "stateBudget": 5000, "allConflicts": false, "exampleHints": false }';
const found = (cwd, path) =>
  JSON.parse(lexlens(['check', '--format', 'json', path], { cwd }).stdout).files[0].diagnostics.map(
    ({ code, severity }) => `${severity} ${code}`,
  );

describe('settings', () => {
  it('come from the nearest .lexlens.json', () => {
    const cwd = folderWith({
      '.lexlens.json': STORED,
      'a/b/deep.l': SPEC,
      'own/.lexlens.json': '{}',
      'own/spec.l': SPEC,
    });
    assert.deepEqual(
      [found(cwd, 'a/b/deep.l'), found(cwd, 'own/spec.l')],
      [['hint unreachable-rule'], ['hint nullable-pattern']],
    );
  });

  it('give each flag its effect', () => {
    const effects = {
      '-l': 'N ab\n%%\n{N}+ ;\nabb ;\n',
      '-X': '%%\nab{2} ;\nabab ;\n',
      '-7': '%%\né ;\n',
      '-s': '%%\n',
      '-+': '%option yyclass="L"\n%%\n',
    };
    for (const [flag, spec] of Object.entries(effects)) {
      const cwd = folderWith({
        'plain/spec.l': spec,
        'flag/spec.l': spec,
        'flag/.lexlens.json': JSON.stringify({ flexFlags: [flag] }),
      });
      assert.notDeepEqual(found(cwd, 'flag/spec.l'), found(cwd, 'plain/spec.l'), flag);
    }
  });

  it('stop the command line when they are wrong, and say how', () => {
    for (const [text, message] of [
      ['{', /not valid JSON/],
      ['[]', /JSON object/],
      ['{"level":{}}', /did you mean "levels"/],
      ['{"levels":{"default-rule":"error"}}', /--strict/],
      ['{"flexFlags":["-q"]}', /unknown flag "-q"/],
      ['{"stateBudget":1}', /from 100/],
      ['{"includePaths":"include"}', /includePaths must be a list of folders/],
      ['{"includePaths":[1]}', /1 is not the name of a folder/],
      ['{"includePaths":["${workspaceFolder}/**"]}', /must be a plain path/],
      ['{"defines":["DEBUG"]}', /defines must be an object/],
      ['{"defines":{"DEBUG=1":true}}', /"DEBUG=1" is not a name such as/],
      ['{"defines":{"DEBUG":[1]}}', /"DEBUG" must be a string, a number/],
    ]) {
      const { status, stderr } = lexlens(['check', 'spec.l'], {
        cwd: folderWith({ '.lexlens.json': text, 'spec.l': SPEC }),
      });
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it("are the editor's, overlaid by the project's, and follow changes", async () => {
    const folder = folderWith({ 'spec.l': SPEC });
    const capabilities = { ...FULL_CLIENT, workspace: { configuration: true } };
    const server = await startServer({
      capabilities,
      settings: { flexFlags: ['-i'], levels: { 'nullable-pattern': 'warning' } },
    });
    try {
      const document = server.open(SPEC, pathToFileURL(join(folder, 'spec.l')).href);
      const severities = async () => (await document.diagnostics()).map(({ severity }) => severity);
      assert.deepEqual(await severities(), [2, 2]);
      writeFileSync(join(folder, '.lexlens.json'), '{ "levels": { "nullable-pattern": "hint", "oops": "off" } }');
      server.notify('workspace/didChangeWatchedFiles', {
        changes: [{ uri: pathToFileURL(join(folder, '.lexlens.json')).href, type: 1 }],
      });
      assert.deepEqual(await severities(), [2, 4]);
      assert.match((await server.next('window/showMessage')).message, /unknown code "oops"/);

      const [{ codeDescription }] = await document.diagnostics();
      assert.match(codeDescription.href, /docs\/diagnostics\.md#unreachable-rule$/);
      const actions = await document.ask('textDocument/codeAction', {
        range: range(0, 0, 0),
        context: { diagnostics: [], only: ['source.fixAll'] },
      });
      assert.deepEqual(
        actions.map(({ kind, edit }) => [kind, edit.changes[document.uri]]),
        [['source.fixAll', [{ range: range(2, 0, 0, 4), newText: 'a+ ;\n' }]]],
      );
    } finally {
      server.stop();
    }
  });
});

describe('lexlens check --fix', () => {
  it('keeps the encoding, line ends, permissions and links', () => {
    const latin1 = (pattern) => Buffer.from(`/* caf\xe9 */\r\n%%\r\n${pattern} ;\r\n`, 'latin1');
    const utf16 = (pattern) => Buffer.from(`\ufeff/* é */\n%%\n${pattern} ;\n`, 'utf16le');
    const cwd = folderWith({ 'real.l': latin1('\xe9*'), 'wide.l': utf16('a') });
    chmodSync(join(cwd, 'real.l'), 0o640);
    symlinkSync('real.l', join(cwd, 'link.l'));
    assert.match(lexlens(['check', '--fix', 'link.l'], { cwd }).stderr, /link.l: made 1 change/);
    assert.deepEqual(readFileSync(join(cwd, 'real.l')), latin1('\xe9+'));
    assert.deepEqual(
      [
        statSync(join(cwd, 'real.l')).mode & 0o777,
        lstatSync(join(cwd, 'link.l')).isSymbolicLink(),
        readdirSync(cwd).length,
      ],
      [0o640, true, 3],
    );

    writeFileSync(join(cwd, 'wide.l'), utf16('a').subarray(0, -2));
    lexlens(['check', '--fix', 'wide.l'], { cwd });
    assert.deepEqual(readFileSync(join(cwd, 'wide.l')), utf16('a'));
  });
});

describe('SARIF', () => {
  it('doubles braces, and describes each rule in full', () => {
    const { stdout } = lexlens(['check', '--format', 'sarif', 'a.l'], { cwd: folderWith({ 'a.l': '%%\n{D} ;\n' }) });
    const [{ tool, results }] = JSON.parse(stdout).runs;
    assert.match(results[0].message.text, /\{\{D\}\}/);
    assert.ok(tool.driver.rules.every(({ fullDescription }) => fullDescription.text.includes(' ')));
  });

  it('gives rules, levels and places', () => {
    const { stdout } = lexlens(['check', '--format', 'sarif', 'a b.l'], {
      cwd: folderWith({ 'a b.l': '%%\n.|\\n ;\na ;\n' }),
    });
    const {
      version,
      runs: [
        {
          tool,
          results: [result],
        },
      ],
    } = JSON.parse(stdout);
    assert.deepEqual(
      [version, tool.driver.rules[result.ruleIndex].id, result.level],
      ['2.1.0', 'unreachable-rule', 'warning'],
    );
    assert.match(tool.driver.rules[0].help.text, /wins on no non-empty input/);
    assert.deepEqual(result.locations[0].physicalLocation, {
      artifactLocation: { uri: 'a%20b.l' },
      region: { startLine: 3, startColumn: 1, endLine: 3, endColumn: 2 },
    });
    assert.equal(result.relatedLocations[0].physicalLocation.region.startLine, 2);
  });
});
