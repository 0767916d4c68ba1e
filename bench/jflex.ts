// JFlex specs: the command line against `jflex` itself, both from start to exit, and typing in a server.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { JFLEX } from '../server/src/dialects/jflex/jflex';
import { folderWith, lexlens } from '../test/support/tools';
import { typing, withServer } from './editing';
import { median, printTable, report, reportSteps, timed } from './measure';

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(String(process.resourceUsage().maxRSS)))';

/** Nothing if this `jflex` refuses the spec, as an older one may. It writes only in a scratch folder. */
async function jflexTime(path) {
  let status;
  const once = () =>
    timed(() => {
      const result = spawnSync('jflex', ['-q', '--encoding', 'UTF-8', '-d', folderWith(), path], { stdio: 'ignore' });
      if (result.error) throw new Error(`jflex cannot be run: ${result.error.message}`);
      ({ status } = result);
    });
  const first = await once();
  if (status !== 0) return undefined;
  return first > 10_000 ? first : median(3, once);
}

async function checking(path) {
  const check = await median(3, () => timed(() => lexlens(['check', path])));
  const { stdout, stderr } = lexlens(['check', '--format', 'json', path], { node: ['--import', PRINT_PEAK] });
  const [{ diagnostics }] = JSON.parse(stdout).files;
  return {
    check,
    'check MB': Number(stderr.trim().split('\n').at(-1)) / 1024,
    decided: !diagnostics.some(({ code, severity }) => code === 'automaton-too-large' || severity === 'error'),
  };
}

export async function againstJflex(paths, targets) {
  const rows = [];
  for (const path of paths.map((each) => resolve(each))) {
    const text = readFileSync(path, 'utf8').replace(/^\n/, ' \n');
    rows.push({
      spec: basename(path),
      jflex: await jflexTime(path),
      ...(await checking(path)),
      ...(await withServer((server) => typing(server, text, pathToFileURL(path).href, JFLEX))),
    });
  }
  printTable(rows);
  const accepted = rows.filter(({ jflex }) => jflex !== undefined);
  if (accepted.length > 0) reportSteps(accepted, 'jflex', targets);
  const peak = Math.max(...rows.flatMap((row) => [row['check MB'], row['peak MB']]));
  report('peak memory', `${peak.toFixed(0)} MB`, 'under 500 MB', peak < 500);
  for (const [key, what] of [
    ['decided', 'specs analysed without errors and within the default budget'],
    ['exact', 'specs whose diagnostics after the edits equal a fresh analysis'],
  ]) {
    const count = rows.filter((row) => row[key]).length;
    report(what, count, rows.length, count === rows.length);
  }
}
