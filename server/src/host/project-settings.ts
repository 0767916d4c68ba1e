import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Settings, withSettings } from '../checks/settings';
import { sourceOfFile } from './encodings';
import { readRegularFile } from './files';
import type { Lookups } from './lookups';

const SETTINGS_FILE = '.lexlens.json';
const LARGEST = 1 << 20;

function nearestSettings(specPath: string, lookups?: Lookups): string | undefined {
  for (let folder = dirname(resolve(specPath)); ; folder = dirname(folder)) {
    const path = join(folder, SETTINGS_FILE);
    lookups?.file(path);
    if (existsSync(path)) return path;
    if (dirname(folder) === folder) return undefined;
  }
}

/** Makes the folders of `includePaths` absolute. */
export function withPathsFrom(folder: string, settings: Settings): Settings {
  return { ...settings, includePaths: settings.includePaths.map((each) => resolve(folder, each)) };
}

/** Lays the nearest `.lexlens.json` above a spec over `base`. Each complaint begins with that file's path. */
export function withProjectSettings(
  base: Settings,
  specPath: string,
  complain: (message: string) => void,
  lookups?: Lookups,
): Settings {
  const path = nearestSettings(specPath, lookups);
  if (path === undefined) return base;
  let written: unknown;
  try {
    const { bytes, codec } = sourceOfFile(readRegularFile(path, LARGEST));
    written = JSON.parse(codec.decode(bytes));
  } catch (error) {
    complain(error instanceof SyntaxError ? `${path}: not valid JSON: ${error.message}` : (error as Error).message);
    return base;
  }
  const settings = withSettings(base, written, (message) => complain(`${path}: ${message}`));
  return withPathsFrom(dirname(path), settings);
}
