// Usage: npm run bench [-- SPEC_OR_FOLDER...]. It needs Linux, flex, cc and jflex,
// and exits with 1 if a target is missed.
import { readFileSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { dialectOf } from '../server/src/dialects/dialects';
import { JFLEX } from '../server/src/dialects/jflex/jflex';
import { findSpecs } from '../server/src/host/find-specs';
import { analyze } from '../test/support/analyze';
import { host } from '../test/support/host';
import { folderWith } from '../test/support/tools';
import { endurance, latency, responsiveness, typingInCode } from './editing';
import { growth } from './growth';
import { againstJflex } from './jflex';
import { budgets, crowdedWorkspaces, refusals } from './limits';
import { linearity, throughput } from './scanning';
import { GENERATED, unicodeSpec } from './specs';
import { startUp } from './start-up';

/** For large real specs, as shares of their generator's time. */
const GIVEN_TARGETS = {
  flex: { open: { share: 0.4 }, pattern: { share: 0.02 }, action: { share: 0.01 } },
  jflex: { check: { share: 0.333 }, pattern: { share: 0.04 }, action: { share: 0.015 } },
};

/** Flex takes next to no time on the generated specs, so they are held to what a person notices: a second, or a frame or two. */
const GENERATED_TARGETS = {
  flex: { open: { ms: 1000 }, pattern: { ms: 33 }, action: { ms: 16 } },
  jflex: { ...GIVEN_TARGETS.jflex, check: { share: 0.5 } },
};

const isJflex = (path) => dialectOf({ path, text: readFileSync(path, 'utf8') }) === JFLEX;

function isUsable([name, text]) {
  const { spec } = analyze(text);
  const usable = spec.rules.length > 0 && spec.problems.length === 0;
  if (!usable) console.log(`${name} has errors or no rules, and is left out`);
  return usable;
}

async function main(paths) {
  console.log(`Node ${process.versions.node}, V8 ${process.versions.v8}, ${cpus().length} × ${cpus()[0]?.model}`);
  const targets = paths.length === 0 ? GENERATED_TARGETS : GIVEN_TARGETS;
  const files = paths.flatMap((path) =>
    statSync(path).isDirectory() ? findSpecs(host.files, path, console.error) : [path],
  );
  const forJflex =
    paths.length === 0
      ? [join(folderWith({ 'unicode.jflex': unicodeSpec(2000) }), 'unicode.jflex')]
      : files.filter(isJflex);
  if (forJflex.length > 0) await againstJflex(forJflex, targets.jflex);
  if (paths.length > 0 && files.length > 0 && forJflex.length === files.length) return;
  const specs =
    paths.length === 0
      ? Object.entries(GENERATED)
      : files
          .filter((path) => !forJflex.includes(path))
          .map((path) => [basename(path), readFileSync(path, 'utf8').replace(/^\n/, ' \n')])
          .filter(isUsable);
  if (specs.length === 0) throw new Error('There is no spec to measure.');
  const rows = await latency(specs, targets.flex);
  await responsiveness(...specs[rows.indexOf(rows.reduce((a, b) => (b.flex > a.flex ? b : a)))]);
  await responsiveness('an exploding spec', '%%\n[01]*1[01]{30} ;\n');
  const longest = specs.reduce((a, b) => (b[1].length > a[1].length ? b : a));
  await endurance(...longest);
  await typingInCode(...longest);
  await budgets();
  await refusals();
  await crowdedWorkspaces();
  await growth();
  await startUp();
  await throughput();
  await linearity();
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
