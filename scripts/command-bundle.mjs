// Builds an entry of the command line in the form that `server/src/host/node/bundles/load.ts` runs.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build, transform } from 'esbuild';

const NOT_ASCII = /[^\0-\x7f]/g;

/** What few runs need is loaded at its first use: the code pages, and the module with which Commander can start programs. */
const onDemand = {
  name: 'on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^iconv-lite$/ }, () => ({ path: './code-pages.js', external: true }));
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'on-demand' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('${path}')[name] });`,
    }));
  },
};

/** For each module that imports a CommonJS one, esbuild copies all its exports at start-up. This one has hundreds. */
const protocolOnce = {
  name: 'protocol-once',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode-languageserver$/ }, ({ path, namespace }) =>
      namespace === 'file' ? { path, namespace: 'once' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'once' }, ({ path }) => {
      const names = Object.keys(createRequire(import.meta.url)(path));
      const lines = names.map((name) => `export const ${name} = /* @__PURE__ */ (() => all.${name})();`);
      return { contents: [`const all = require('${path}');`, ...lines].join('\n'), resolveDir: '.' };
    });
  },
};

/** Loading is most of a short check, which needs no help texts, completions or layouts. */
const withoutEditing = {
  name: 'without-editing',
  setup(bundler) {
    bundler.onLoad({ filter: /dialects.\w+.editing.editing\.ts$/ }, () => ({ contents: 'export const EDITING = {};' }));
  },
};

/** A raw template is the one place where an escape does not mean its character, so those become plain strings. */
const withoutRawTemplates = {
  name: 'without-raw-templates',
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: 'file' }, async ({ path }) => {
      const text = readFileSync(path, 'utf8');
      if (!/\.raw\b|\braw\b.*= String/.test(text) || text.search(NOT_ASCII) < 0) return undefined;
      const options = { loader: 'ts', sourcefile: path, supported: { 'template-literal': false } };
      return { contents: (await transform(text, options)).code };
    });
  },
};

export async function buildCommand(name, options) {
  const outfile = `dist/${name}.js`;
  const result = await build({
    ...options,
    entryPoints: [`server/src/cli/entries/${name}.ts`],
    outfile,
    write: false,
    plugins: [onDemand, protocolOnce, ...(name === 'check' ? [withoutEditing] : []), withoutRawTemplates],
    supported: { 'dynamic-import': false },
    // Only the server ever logs a stack trace.
    minifyIdentifiers: name !== 'server',
    banner: { js: '(function (require, __dirname) {' },
    footer: { js: '})' },
  });
  // ASCII needs no decoding and half the memory. esbuild escapes all but regular expressions and raw templates.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(outfile, result.outputFiles[0].text.replace(NOT_ASCII, escape));
  return result;
}
