// The entry, `dist/cli.js`. Loading is most of a short run, so the commands that people wait for have bundles of their
// own, from `entries/`. The bundle of the other commands also gives the help that lists them all.

import { runBundle } from '../host/node/bundles/load';

const BUNDLES = new Map([
  ['check', 'check'],
  ['lsp', 'server'],
]);
// Only `--` can come before a command that is run.
const command = process.argv[process.argv[2] === '--' ? 3 : 2];

runBundle(__dirname, BUNDLES.get(command) ?? 'commands');
