import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { folderWith } from '../test/support/tools';

export const quantile = (list, q) => list.toSorted((a, b) => a - b)[Math.floor((list.length - 1) * q)];
const geometricMean = (list) => Math.exp(list.reduce((sum, value) => sum + Math.log(value), 0) / list.length);

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export async function median(times, work) {
  const results = [];
  while (results.length < times) results.push(await work());
  return quantile(results, 0.5);
}

/** In MB, on Linux. `VmHWM` is the peak, and `VmRSS` the present. */
export function memoryOf(pid, field) {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}

export function run(cwd, command, ...parameters) {
  const { status, stderr, stdout } = spawnSync(command, parameters, { cwd, encoding: 'utf8', timeout: 300_000 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout;
}

/** Options that name output files are dropped, so that flex writes only in its scratch folder. */
export async function flexTime(text) {
  const cwd = folderWith({
    'spec.l': text.replace(/^%option.*/gim, (line) =>
      line.replace(/\b(outfile|header(-file)?|tables-file)\s*=\s*"[^"]*"|\bstdout\b/g, ''),
    ),
  });
  const once = () => timed(() => run(cwd, 'flex', '-o', 'scanner.c', 'spec.l'));
  const first = await once();
  return first > 1000 ? first : median(3, once);
}

/** Prints a figure beside its target, and makes the run fail if it misses. */
export function report(what, value, target, holds) {
  console.log(`${holds ? 'ok  ' : 'MISS'} ${what}: ${value} (target: ${target})`);
  if (!holds) process.exitCode = 1;
}

/** Holds the geometric mean of each step to its target: a `share` of the generator's time, or a time in `ms`. */
export function reportSteps(rows, generator, targets) {
  for (const [step, { share, ms }] of Object.entries(targets)) {
    const time = geometricMean(rows.map((row) => row[step]));
    const part = time / geometricMean(rows.map((row) => row[generator]));
    report(
      `${step}, as a geometric mean over ${rows.length}`,
      `${time.toFixed(1)} ms, ${part.toFixed(4)} of ${generator}'s time`,
      share ? `at most ${share}` : `within ${ms} ms`,
      share ? part <= share : time <= ms,
    );
  }
}

export function printTable(rows) {
  const rounded = ([key, value]) => [key, typeof value === 'number' ? Number(value.toFixed(1)) : value];
  console.table(rows.map((row) => Object.fromEntries(Object.entries(row).map(rounded))));
}
