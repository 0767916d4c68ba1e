// How soon Lexlens gives up on what is too large.
import { pathToFileURL } from 'node:url';
import { LIMITS } from '../server/src/text/limits';
import { startServer } from '../test/support/lsp';
import { commandFor, OVERSIZED } from '../test/support/oversized';
import { folderWith } from '../test/support/tools';
import { opened, withServer } from './editing';
import { memoryOf, report, timed } from './measure';

export async function budgets() {
  for (const pattern of ['[01]*1[01]{30}', '([a-z]{1,200}"."){1,200}']) {
    await withServer(async (server) => {
      const { document, ms } = await opened(server, `%%\n"x" ;\n${pattern} ;\n[0-9]+ ;\n`);
      const blamed = (await document.diagnostics()).some(
        ({ code, range: { start } }) => code === 'automaton-too-large' && start.line === 2,
      );
      const peak = memoryOf(server.pid, 'VmHWM');
      report(
        `automaton-too-large on ${pattern}`,
        `${ms.toFixed(0)} ms, ${peak.toFixed(0)} MB`,
        'within 2 s and 500 MB',
        blamed && ms <= 2000 && peak <= 500,
      );
    });
  }
}

/** From starting the command to its end. */
export async function refusals() {
  for (const { name, limit, ...spec } of OVERSIZED) {
    const command = commandFor(spec);
    let output;
    const ms = await timed(() => (output = command().stdout));
    const named = limit.test(output);
    report(`refusing ${name}`, named ? `${ms.toFixed(0)} ms` : 'it is not refused', 'within 2 s', named && ms <= 2000);
  }
}

const numbered = (count, entry) => Array.from({ length: count }, (_, i) => entry(String(i).padStart(6, '0')));
const declaring = (name) => `%x ${name}\n%%\n<*>.|\\n ;\n`;

/** A search for symbols must find the spec before the crowd, and stop short of the one after it. */
export async function crowdedWorkspaces() {
  for (const [what, crowd] of [
    ['specs', numbered(LIMITS.workspaceSpecs, (name) => [`m/${name}.l`, declaring('OTHER')])],
    ['folders', numbered(LIMITS.workspaceFolders, (name) => [`m/${name}/notes`, ''])],
  ]) {
    const files = { 'a.l': declaring('WANTED_A'), ...Object.fromEntries(crowd), 'z/z.l': declaring('WANTED_Z') };
    const server = await startServer({ rootUri: pathToFileURL(folderWith(files)).href });
    let found;
    const ms = await timed(async () => (found = await server.request('workspace/symbol', { query: 'WANTED' })));
    server.stop();
    const names = found.map(({ name }) => name).join();
    report(
      `searching a workspace with too many ${what}`,
      `${ms.toFixed(0)} ms, finding ${names}`,
      'within 5 s, finding WANTED_A',
      ms <= 5000 && names === 'WANTED_A',
    );
  }
}
