import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Layouts } from '../../server/src/host/layout';
import { nodeHost } from '../../server/src/host/node/host';
import { folderWith } from '../support/tools';

/** Stands in for Graphviz, and never finishes one graph. */
const WORKER = `const { parentPort } = require('node:worker_threads');
parentPort.on('message', (dot) => dot === 'endless' || parentPort.postMessage('picture of ' + dot));`;

describe('the layout of a diagram', () => {
  it('is stopped when its request is cancelled, and the next gets its turn', async () => {
    const layouts = new Layouts(nodeHost(folderWith({ 'layout.js': WORKER })).startGraphviz);
    let isWanted = true;
    const pictures = Promise.all([layouts.layOut('endless', () => isWanted), layouts.layOut('small')]);
    await nextTurn();
    isWanted = false;
    assert.deepEqual(await pictures, [undefined, 'picture of small']);
  });
});
