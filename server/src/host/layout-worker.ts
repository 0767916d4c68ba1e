// Graphviz, in a thread and a bundle of its own: it is loaded only when a diagram is drawn, and can be stopped.

import { parentPort } from 'node:worker_threads';
import { instance } from '@viz-js/viz';

const viz = instance();

parentPort?.on(
  'message',
  (dot: string) => void viz.then((graphviz) => parentPort?.postMessage(graphviz.renderString(dot, { format: 'svg' }))),
);
