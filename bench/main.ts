// Usage: npm run bench [-- SPEC_OR_FOLDER...]. It needs Linux, flex and cc, and exits with 1 if a target is missed.
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { findSpecs } from '../server/src/host/find-specs';
import { analyze } from '../test/support/analyze';
import { budgets, endurance, latency, refusals, responsiveness, scaling } from './editing';
import { linearity, throughput } from './scanning';
import { GENERATED } from './specs';

function isUsable([name, text]) {
  const { spec } = analyze(text);
  const usable = spec.rules.length > 0 && spec.problems.length === 0;
  if (!usable) console.log(`${name} has errors or no rules, and is left out`);
  return usable;
}

async function main(paths) {
  const files = paths.flatMap((path) => (statSync(path).isDirectory() ? [...findSpecs(path, console.error)] : [path]));
  const specs =
    paths.length === 0
      ? Object.entries(GENERATED)
      : files.map((path) => [basename(path), readFileSync(path, 'utf8').replace(/^\n/, ' \n')]).filter(isUsable);
  if (specs.length === 0) throw new Error('There is no spec to measure.');
  const rows = await latency(specs);
  const slowest = (key) => specs[rows.indexOf(rows.reduce((a, b) => (b[key] > a[key] ? b : a)))];
  await responsiveness(...slowest('flex'));
  await responsiveness('an exploding spec', '%%\n[01]*1[01]{30} ;\n');
  await endurance(...slowest('action'));
  await budgets();
  await refusals();
  await scaling();
  await throughput();
  await linearity();
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
