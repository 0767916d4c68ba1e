import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { folderWith, ROOT } from '../support/tools';

/** Stands in for Graphviz, and never finishes one graph. */
const WORKER = `const { parentPort } = require('node:worker_threads');
parentPort.on('message', (dot) => dot === 'endless' || parentPort.postMessage('picture of ' + dot));`;

describe('the layout of a diagram', () => {
  it('is stopped when its request is cancelled, and the next gets its turn', async () => {
    const outfile = join(folderWith({ 'layout.js': WORKER }), 'host.js');
    buildSync({ entryPoints: [join(ROOT, 'server/src/host/layout.ts')], bundle: true, platform: 'node', outfile });
    const { layOut } = createRequire(outfile)(outfile);
    let isWanted = true;
    const pictures = Promise.all([layOut('endless', () => isWanted), layOut('small')]);
    await nextTurn();
    isWanted = false;
    assert.deepEqual(await pictures, [undefined, 'picture of small']);
  });
});
