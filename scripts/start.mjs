// Builds the extension and opens VS Code with it on examples/. Without VS Code, shows the command line instead.
import { spawnSync } from 'node:child_process';

await import('./package.mjs');

const code = (...parameters) =>
  spawnSync('code', parameters, { stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;

function lexlens(...parameters) {
  console.log(`\n$ node dist/cli.js ${parameters.join(' ')}`);
  spawnSync(process.execPath, ['dist/cli.js', ...parameters], { stdio: 'inherit' });
}

if (!(code('--install-extension', 'lexlens.vsix', '--force') && code('examples', 'examples/mistakes.l'))) {
  lexlens('check', 'examples/mistakes.l');
  lexlens('tokenize', 'examples/tiny.l', 'examples/samples/hello.tiny');
  console.log(`
VS Code's "code" command did not run, so that was the command line.
To use the extension, run "Extensions: Install from VSIX…" in VS Code and choose lexlens.vsix in this folder.`);
}
