import { execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export const ROOT = resolve(__dirname, '../..');
export const CLI = join(ROOT, 'dist/cli.js');

export function which(command) {
  return spawnSync('sh', ['-c', `command -v ${command}`], { encoding: 'utf8' }).stdout?.trim() || undefined;
}

/** A suite that needs programs which may not be installed. Without them it says so and is skipped. */
export function describeWith(commands, title, suite) {
  const missing = commands.filter((command) => !which(command));
  if (missing.length === 0) describe(title, suite);
  else describe.skip(`${title} (skipped: needs ${missing.join(' and ')})`, suite);
}

let scratchRoot;

/** A new folder with these files in it. It is removed when the tests end. */
export function folderWith(files = {}) {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(join(tmpdir(), 'lexlens-test-'));
    process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratchRoot, 'f'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The same with the examples beside them. */
export function examplesWith(files) {
  const folder = folderWith(files);
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  return folder;
}

/** Writes the files to a new folder, and gives the URI of any name in it. */
export function urisAmong(files) {
  const folder = folderWith(files);
  return (name) => pathToFileURL(join(folder, name)).href;
}

/** Makes a folder a git repository, with all its files in one commit. */
export function commitAll(cwd) {
  execSync('git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test', { cwd });
}

export function lexlens(parameters, { cwd = ROOT, input = '', env = {}, node = [] } = {}) {
  const clean = { ...process.env, NO_COLOR: '', FORCE_COLOR: '', ...env };
  return spawnSync(process.execPath, [...node, CLI, ...parameters], {
    cwd,
    input,
    env: clean,
    encoding: 'utf8',
    timeout: 100_000,
    maxBuffer: 1 << 28,
  });
}

export function fixtures(folder) {
  const path = join(ROOT, 'test/fixtures', folder);
  return readdirSync(path)
    .filter((name) => name.endsWith('.l'))
    .map((name) => ({ name, path: join(path, name) }));
}

/** Property tests are seeded. LEXLENS_FUZZ=20 makes them run twenty times as long, LEXLENS_SEED changes the seed, and LEXLENS_SHRINK=1 shrinks failures. */
export function runs(count) {
  // Shrinking a failure can take far longer than finding it.
  return {
    endOnFailure: !process.env.LEXLENS_SHRINK,
    numRuns: Math.ceil(count * Number(process.env.LEXLENS_FUZZ ?? 1)),
    seed: Number(process.env.LEXLENS_SEED ?? 20261220),
  };
}
