// Tokenizing from input in memory to the list of tokens. Printing the tokens is not counted.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { scanSample } from '../server/src/features/tokenize';
import { finish } from '../server/src/text/task';
import { analyze } from '../test/support/analyze';
import { folderWith } from '../test/support/tools';
import { median, quantile, report, run, timed } from './measure';
import { languageInput, languageSpec } from './specs';

const DRIVER =
  '%%\nint main(void) { long n = 0; yyin = fopen("input", "r"); while (yylex()) n++; printf("%ld", n); }\n';

export async function throughput() {
  const input = languageInput(10 << 20);
  const cwd = folderWith({ 'spec.l': languageSpec() + DRIVER, input });
  run(cwd, 'flex', '-o', 'scanner.c', 'spec.l');
  run(cwd, 'cc', '-O2', '-w', '-o', 'scanner', 'scanner.c');
  const theirs = await median(5, () => timed(() => run(cwd, './scanner')));
  // As a bundle, like the product: the loader of this script makes each use of an imported name a call.
  const entryPoints = [join(__dirname, 'tokenizer.ts')];
  buildSync({ entryPoints, outfile: join(cwd, 'tokenizer.js'), bundle: true, minifySyntax: true, platform: 'node' });
  const { times, returned } = JSON.parse(run(cwd, process.execPath, 'tokenizer.js'));
  const ours = quantile(times, 0.5);
  const same = returned === Number(run(cwd, './scanner'));
  report(
    `tokenizing 10 MB (${returned} tokens), as a share of the compiled scanner's speed`,
    `${(theirs / ours).toFixed(2)} (${ours.toFixed(0)} against ${theirs.toFixed(0)} ms)`,
    'at least 0.7, and as many tokens',
    same && theirs / ours >= 0.7,
  );
}

export async function linearity() {
  const { analysis } = analyze('%%\na ;\na*b ;\n');
  const time = (size) => median(3, () => timed(() => finish(scanSample(analysis, Buffer.alloc(size, 'a'), {}))));
  const [quarter, whole] = [await time(1 << 18), await time(1 << 20)];
  report(
    'a and a*b on 1 MB of a, against a quarter of it',
    `${(whole / quarter).toFixed(1)} times (${whole.toFixed(0)} ms)`,
    'under 8 times; quadratic is 16',
    whole / quarter < 8,
  );
}
