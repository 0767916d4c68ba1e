import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import manifest from '../../package.json';
import { describeWith, folderWith, ROOT } from '../support/tools';

/** `npm test` passes its own project on in these variables, which would mislead an npm that works elsewhere. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const run = (cwd, command, ...parameters) =>
  execFileSync(command, parameters, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

describe('the extension package', () => {
  it('holds all that the manifest names and nothing else, in under 3 MB', async () => {
    const { icon, main, browser, contributes } = manifest;
    const named = JSON.stringify([icon, main, browser, contributes]).match(
      /(?<="(?:\.\/)?)\w[\w/.-]+\.(?:js|json|png)(?=")/g,
    );
    const loaded = [
      ...['cli', 'check', 'commands', 'server', 'make-cache', 'code-pages', 'layout'].map((name) => `dist/${name}.js`),
      ...['worker', 'web-layout', 'webview', 'matches'].map((name) => `dist/${name}.js`),
      'dist/matches.css',
      'dist/webview.css',
      'dist/unicode.json',
      'docs/diagnostics.md',
      'examples/mistakes.l',
    ];
    const wanted = [...named, ...loaded, 'LICENSE', 'dist/licences.txt', 'README.md', 'package.json'];
    assert.deepEqual(
      (await listFiles({ cwd: ROOT, packageManager: PackageManager.None })).sort(),
      [...new Set(wanted)].sort(),
    );

    const vsix = join(folderWith(), 'lexlens.vsix');
    run(ROOT, process.execPath, 'scripts/package.mjs', vsix);
    assert.ok(statSync(vsix).size < 3_000_000, `${statSync(vsix).size} bytes`);
  });
});

describeWith(['npm', 'git'], 'npm install, outside the checkout', function () {
  this.timeout(600_000);

  function assertInstalls(source) {
    const cwd = folderWith({ 'package.json': '{}', 'spec.l': '%%\n[a-z]+ return ID;\n"if" return IF;\n' });
    run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
    const lexlens = (...parameters) => run(cwd, join(cwd, 'node_modules/.bin/lexlens'), ...parameters);
    assert.equal(lexlens('--version'), `${manifest.version}\n`);
    assert.equal(existsSync(join(cwd, 'node_modules/lexlens/dist/cache')), false);
    // The help text comes from the manual, and the picture from the layout bundle.
    assert.match(lexlens('check', '--format', 'sarif', 'spec.l'), /wins on no non-empty input/);
    assert.match(lexlens('export', '--format', 'svg', 'spec.l'), /<svg/);
  }

  it('of the packed tarball gives a working command', () => {
    const folder = folderWith();
    run(ROOT, 'npm', 'pack', '--pack-destination', folder);
    assertInstalls(join(folder, `lexlens-${manifest.version}.tgz`));
  });

  it('of a git URL gives a working command', () => {
    // A repository of the files as they are now, committed or not.
    const folder = folderWith();
    cpSync(ROOT, folder, {
      recursive: true,
      filter: (path) => !['.git', 'node_modules', 'dist'].includes(basename(path)),
    });
    run(folder, 'git', 'init', '-q');
    run(folder, 'git', 'add', '.');
    run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'test');
    assertInstalls(`git+${pathToFileURL(folder).href}`);
  });
});
