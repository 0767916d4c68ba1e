// Builds the extension package. Usage: node scripts/package.mjs [OUT.vsix]
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';

/** An extension's page shows pictures and follows links only over HTTPS, so the README's own would appear broken. */
const withoutRelativeLinks = (markdown) =>
  markdown
    .replace(/^!\[.*\]\((?!https:).*\)\n+/gm, '')
    .replace(/^## Docs\n[^]*/m, '')
    .replace(/\[([^\]]+)\]\((?!https:)([^)]+)\)/g, '`$2`');

await import('./build.mjs');
const cwd = mkdtempSync(join(tmpdir(), 'lexlens-package-'));
try {
  for (const path of await listFiles({ packageManager: PackageManager.None })) cpSync(path, join(cwd, path));
  writeFileSync(join(cwd, 'README.md'), withoutRelativeLinks(readFileSync('README.md', 'utf8')));
  const packagePath = resolve(process.argv[2] ?? 'lexlens.vsix');
  await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(cwd, { recursive: true });
}
