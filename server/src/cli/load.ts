import { createReadStream, readFileSync, statSync } from 'node:fs';
import type { ReadHeader } from '../actions/environment';
import type { Analysis } from '../analysis/analysis';
import { Analyzer } from '../analysis/analyzer';
import { earlyDiagnostics } from '../checks/run';
import { DEFAULT_SETTINGS, type Settings } from '../checks/settings';
import type { Dialect } from '../dialects/dialect';
import { dialectOf, isSpecName } from '../dialects/dialects';
import { projectRoots } from '../host/confinement';
import { sourceOfFile } from '../host/encodings';
import { tooLarge } from '../host/files';
import { fileReader, headerCache } from '../host/headers';
import { Neighbours } from '../host/neighbours';
import { fileProblem } from '../host/node/disk';
import { DISK } from '../host/node/disk';
import { HOST } from '../host/node/host';
import { withProjectSettings } from '../host/project-settings';
import type { Scanner } from '../scanner/tables';
import { LIMITS } from '../text/limits';
import { Refusal } from '../text/refusal';
import type { Source } from '../text/source';
import { finish } from '../text/task';
import { reported } from './formats/report';
import { textOfDiagnostic } from './formats/text';
import { complain, stderr } from './terminal';

export interface Loaded {
  readonly saved: string;
  readonly analyzer: Analyzer;
  readonly settings: Settings;
  readonly scanner: Scanner;
}

/** Reads a file that the user named, which may be a pipe. `-` is standard input. */
export async function readInput(path: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // Loading Node's streams takes longer than reading most files.
    const found = path === '-' ? undefined : statSync(path);
    if (found?.isFile() && found.size > 0 && found.size <= limit) return readFileSync(path);
    for await (const chunk of (path === '-'
      ? process.stdin
      : createReadStream(path, { highWaterMark: 1 << 20 })) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > limit) throw tooLarge(path === '-' ? 'standard input' : path, limit);
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileProblem(path, error);
  }
  return Buffer.concat(chunks);
}

function settingsOf(path: string, text: string): Settings {
  const chosen = withProjectSettings(HOST, DEFAULT_SETTINGS, path, (message) => {
    throw new Refusal(message);
  });
  return new Neighbours(HOST, path).addTo(chosen, text, [process.cwd()]);
}

function loaded(saved: string, source: Source, dialect: Dialect, settings: Settings): Loaded {
  const analyzer = new Analyzer();
  return {
    saved,
    analyzer,
    settings,
    scanner: finish(analyzer.compile(finish(analyzer.read(source, dialect, settings)))),
  };
}

export async function loadSpec(path: string): Promise<Loaded> {
  const saved = (await readInput(path, LIMITS.specBytes)).toString('latin1');
  const source = sourceOfFile(HOST, saved);
  const settings = settingsOf(path, source.bytes);
  return loaded(saved, source, dialectOf({ text: source.bytes, path, chosen: settings.dialect }), settings);
}

/** An earlier version is often a temporary copy, away from the project. What it lacks, it takes from the present one. */
export async function loadEarlier(path: string, { settings, scanner: { spec } }: Loaded): Promise<Loaded> {
  const saved = (await readInput(path, LIMITS.specBytes)).toString('latin1');
  const source = sourceOfFile(HOST, saved);
  const beside = fileReader(path, projectRoots(DISK, path, [process.cwd()]), [], headerCache(HOST));
  const readInclude: ReadHeader = (written, from) => beside(written, from) ?? settings.readInclude(written, from);
  const dialect = isSpecName(path) ? dialectOf({ text: source.bytes, path, chosen: settings.dialect }) : spec.dialect;
  return loaded(saved, source, dialect, { ...settings, readInclude });
}

export function explore({ analyzer, scanner, settings }: Loaded): Analysis {
  return finish(analyzer.explore(scanner, settings.stateBudget));
}

/** Prints a spec's errors on standard error, and tells whether it has any. A rule that is too large to scan with is named too. */
export function reportErrors(path: string, { scanner: { spec, expressions }, settings }: Loaded): boolean {
  const diagnostics = earlyDiagnostics(spec, settings);
  for (const each of diagnostics) stderr.write(textOfDiagnostic(reported(path, spec, { ...each, replay: undefined })));
  const omitted = spec.rules.find(({ pattern, number }) => pattern && !expressions[number - 1]);
  if (omitted) complain(`${path}: rule ${omitted.number} passes the limit on the size of the NFA and is left out`);
  return diagnostics.length > 0 || omitted !== undefined;
}
