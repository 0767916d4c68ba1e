// Builds the extension package. Usage: node scripts/package.mjs [OUT.vsix]
import { createVSIX } from '@vscode/vsce';

await import('./build.mjs');
await createVSIX({
  packagePath: process.argv[2] ?? 'lexlens.vsix',
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
