import { dirname, join, resolve } from 'pathe';
import { type Settings, withSettings } from '../checks/settings';
import { sourceOfFile } from './encodings';
import { type Files, upFrom } from './files';
import type { Host } from './host';
import type { Lookups } from './lookups';

const SETTINGS_FILE = '.lexlens.json';
const LARGEST = 1 << 20;

function nearestSettings(files: Files, specPath: string, lookups?: Lookups): string | undefined {
  for (const folder of upFrom(dirname(resolve(specPath)))) {
    const path = join(folder, SETTINGS_FILE);
    lookups?.file(path);
    if (files.status(path)) return path;
  }
  return undefined;
}

/** Makes the folders of `includePaths` absolute. */
export function withPathsFrom(folder: string, settings: Settings): Settings {
  return { ...settings, includePaths: settings.includePaths.map((each) => resolve(folder, each)) };
}

/** Lays the nearest `.lexlens.json` above a spec over `base`. Each complaint begins with that file's path. */
export function withProjectSettings(
  host: Host,
  base: Settings,
  specPath: string,
  complain: (message: string) => void,
  lookups?: Lookups,
): Settings {
  const path = nearestSettings(host.files, specPath, lookups);
  if (path === undefined) return base;
  const shown = host.files.shown(path);
  let written: unknown;
  try {
    const { bytes, codec } = sourceOfFile(host, host.files.read(path, LARGEST, shown));
    written = JSON.parse(codec.decode(bytes));
  } catch (error) {
    complain(error instanceof SyntaxError ? `${shown}: not valid JSON: ${error.message}` : (error as Error).message);
    return base;
  }
  const settings = withSettings(base, written, (message) => complain(`${shown}: ${message}`));
  return withPathsFrom(dirname(path), settings);
}
