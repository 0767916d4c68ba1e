import { parentPort } from 'node:worker_threads';
import { instance } from '@viz-js/viz';

const viz = instance();

parentPort?.on(
  'message',
  (dot: string) => void viz.then((graphviz) => parentPort?.postMessage(graphviz.renderString(dot, { format: 'svg' }))),
);
