import { instance } from '@viz-js/viz';

const viz = instance();

onmessage = ({ data: dot }: MessageEvent<string>) =>
  viz.then((graphviz) => postMessage(graphviz.renderString(dot, { format: 'svg' }))).catch(reportError);
