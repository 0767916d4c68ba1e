import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { UnicodeTables } from '../../spec/unicode-tables';
import { UTF8 } from '../../text/codec';
import { LIMITS } from '../../text/limits';
import { readIfPossible } from '../files';
import type { Graphviz, Host, Page } from '../host';
import { codecNamed } from './codecs';
import { DISK } from './disk';

async function startGraphviz(bundle: string): Promise<Graphviz> {
  const { Worker } = await import('node:worker_threads');
  const thread = new Worker(bundle);
  return {
    async render(dot) {
      thread.ref();
      thread.postMessage(dot);
      const [svg] = (await once(thread, 'message').finally(() => thread.unref())) as [string];
      return svg;
    },
    stop: () => void thread.terminate(),
  };
}

/** `dist` is the folder of the bundles, beside `docs`. */
export function nodeHost(dist: string): Host {
  let tables: UnicodeTables | undefined;
  let manual: Page | undefined;
  const page = join(dist, '../docs/diagnostics.md');
  return {
    files: DISK,
    codecNamed,
    readUnicode: () => (tables ??= JSON.parse(readFileSync(join(dist, 'unicode.json'), 'utf8')) as UnicodeTables),
    manual: () =>
      (manual ??= { uri: DISK.uriOf(page), text: UTF8.decode(readIfPossible(DISK, page, LIMITS.specBytes) ?? '') }),
    nextTurn: () => new Promise((resume) => setImmediate(resume)),
    startGraphviz: () => startGraphviz(join(dist, 'layout.js')),
  };
}

export const HOST = nodeHost(__dirname);
