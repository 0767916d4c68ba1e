import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Settings, withSettings } from '../checks/settings';
import { sourceOfFile } from './encodings';
import { readRegularFile } from './files';

export const SETTINGS_FILE = '.lexlens.json';
const LARGEST = 1 << 20;

/** Lays the nearest `.lexlens.json` above a spec over `base`. Each complaint begins with that file's path. */
export function withProjectSettings(base: Settings, specPath: string, complain: (message: string) => void): Settings {
  let folder = dirname(resolve(specPath));
  while (!existsSync(join(folder, SETTINGS_FILE))) {
    if (dirname(folder) === folder) return base;
    folder = dirname(folder);
  }
  const path = join(folder, SETTINGS_FILE);
  let written: unknown;
  try {
    const { bytes, codec } = sourceOfFile(readRegularFile(path, LARGEST));
    written = JSON.parse(codec.decode(bytes));
  } catch (error) {
    complain(error instanceof SyntaxError ? `${path}: not valid JSON: ${error.message}` : (error as Error).message);
    return base;
  }
  return withSettings(base, written, (message) => complain(`${path}: ${message}`));
}
