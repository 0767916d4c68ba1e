// Builds the playground from dist/ and serves it. Usage: node scripts/playground.mjs [--out FOLDER] [--port N] [--no-serve]
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build, context } from 'esbuild';
import { licencesOf } from './licences.mjs';

const { values } = parseArgs({
  options: {
    out: { type: 'string', default: 'playground' },
    port: { type: 'string' },
    'no-serve': { type: 'boolean' },
  },
});
const { out, port } = values;

const COPIED = [
  'client/playground/index.html',
  'media/icon.png',
  'dist/worker.js',
  'dist/web-layout.js',
  'dist/unicode.json',
];
const common = { bundle: true, minify: true, metafile: true, logLevel: 'warning' };
const [script] = await Promise.all([
  build({
    ...common,
    entryPoints: ['client/playground/main.ts'],
    outfile: join(out, 'page.js'),
    loader: { '.css': 'text', '.l': 'text', '.jflex': 'text' },
  }),
  build({ ...common, entryPoints: ['client/playground/page.css'], outfile: join(out, 'page.css') }),
]);
for (const path of COPIED) copyFileSync(path, join(out, basename(path)));
const notices = [
  `Lexlens\n\n${readFileSync('LICENSE', 'utf8')}`,
  licencesOf(Object.keys(script.metafile.inputs)),
  readFileSync('dist/licences.txt', 'utf8'),
];
writeFileSync(join(out, 'licences.txt'), notices.join(`\n${'-'.repeat(80)}\n`));

if (!values['no-serve']) {
  const server = await context({});
  const address = await server.serve({ servedir: out, host: '127.0.0.1', port: port && Number(port) });
  console.log(`The playground is in ${out} and at http://127.0.0.1:${address.port}/. Ctrl+C stops serving it.`);
}
