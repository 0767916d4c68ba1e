// Opening a spec, against opening one with a tenth of something.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../test/support/tools';
import { openTime, withServer } from './editing';
import { report } from './measure';
import { conditionSpec, header, keywordSpec } from './specs';

async function withHeader(bytes) {
  const text = '%{\n#include "names.h"\n%}\n%%\n.|\\n LAST_ACTION;\n';
  const folder = folderWith({ 'spec.l': text, 'names.h': `${header(bytes)}#define LAST_ACTION return LAST\n` });
  const uri = pathToFileURL(join(folder, 'spec.l')).href;
  const { tokens } = await withServer((server) => server.open(text, uri).ask('lexlens/tokenize', { input: 'a' }));
  if (tokens[0].name !== 'LAST') throw new Error('The header was not read to its end.');
  return openTime(text, uri);
}

export async function growth() {
  for (const [what, size, time] of [
    ['rules', 500, (count) => openTime(keywordSpec(count))],
    ['conditions', 50, (count) => openTime(conditionSpec(count, 6))],
    ['bytes of header', 300_000, withHeader],
  ]) {
    const [small, large] = [await time(size), await time(10 * size)];
    report(
      `opening ${(10 * size).toLocaleString('en')} ${what} against a tenth of them`,
      `${(large / small).toFixed(1)} times (${large.toFixed(0)} and ${small.toFixed(0)} ms)`,
      'at most 15 times',
      large / small <= 15,
    );
  }
}
