import { createReadStream } from 'node:fs';
import { Analyzer } from '../analysis/analyzer';
import { earlyDiagnostics } from '../checks/run';
import { DEFAULT_SETTINGS, type Settings } from '../checks/settings';
import { sourceOfFile } from '../host/encodings';
import { fileProblem, tooLarge } from '../host/files';
import { Neighbours } from '../host/neighbours';
import { withProjectSettings } from '../host/project-settings';
import type { Scanner } from '../scanner/tables';
import { LIMITS } from '../text/limits';
import { Refusal } from '../text/refusal';
import { finish } from '../text/task';
import { textOfDiagnostic } from './formats/text';
import { complain } from './terminal';
import { dialectOf } from '../dialects/dialects';
import type { Analysis } from '../analysis/analysis';

export interface Loaded {
  readonly saved: Buffer;
  readonly analyzer: Analyzer;
  readonly settings: Settings;
  readonly scanner: Scanner;
}

/** Reads a file that the user named, which may be a pipe. `-` is standard input. */
export async function readInput(path: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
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
  const chosen = withProjectSettings(DEFAULT_SETTINGS, path, (message) => {
    throw new Refusal(message);
  });
  return new Neighbours(path).addTo(chosen, text, [process.cwd()]);
}

export async function loadSpec(path: string, given?: Settings): Promise<Loaded> {
  const saved = await readInput(path, LIMITS.specBytes);
  const source = sourceOfFile(saved);
  const settings = given ?? settingsOf(path, source.bytes);
  const analyzer = new Analyzer();
  const spec = finish(analyzer.read(source, dialectOf({ text: source.bytes, path }), settings));
  return { saved, analyzer, settings, scanner: finish(analyzer.compile(spec)) };
}

export function explore({ analyzer, scanner, settings }: Loaded): Analysis {
  return finish(analyzer.explore(scanner, settings.stateBudget));
}

/** Prints a spec's errors on standard error, and tells whether it has any. A rule that is too large to scan with is named too. */
export function reportErrors(path: string, { scanner: { spec, expressions }, settings }: Loaded): boolean {
  const diagnostics = earlyDiagnostics(spec, settings);
  for (const each of diagnostics)
    process.stderr.write(textOfDiagnostic(path, spec.source, { ...each, replay: undefined }));
  const omitted = spec.rules.find(({ pattern, number }) => pattern && !expressions[number - 1]);
  if (omitted) complain(`${path}: rule ${omitted.number} passes the limit on the size of the NFA and is left out`);
  return diagnostics.length > 0 || omitted !== undefined;
}
