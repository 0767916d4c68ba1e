import { spawnSync } from 'node:child_process';
import { CLI, folderWith } from '../test/support/tools';
import { quantile, report, timed } from './measure';

/** From start to exit. The two take turns, so that a busy moment slows both. */
export async function startUp() {
  const cwd = folderWith({ 'empty.js': '', 'spec.l': '%%\n.|\\n ;\n' });
  // Extra certificates would add the same long wait to both, and flatter the share.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const time = (...parameters) =>
    timed(() => {
      if (spawnSync(process.execPath, parameters, { cwd, env }).status !== 0) throw new Error(`${parameters} failed`);
    });
  const pairs = [];
  while (pairs.length < 31) pairs.push([await time('empty.js'), await time(CLI, 'check', 'spec.l')]);
  const [bare, ours] = [0, 1].map((side) =>
    quantile(
      pairs.map((pair) => pair[side]),
      0.5,
    ),
  );
  report(
    'checking a one-line spec, against bare node',
    `${(ours / bare).toFixed(2)} times (${ours.toFixed(0)} and ${bare.toFixed(0)} ms)`,
    'at most 1.6 times',
    ours / bare <= 1.6,
  );
}
