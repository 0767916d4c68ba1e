import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { findSpecs } from '../host/find-specs';
import { DISK } from '../host/node/disk';
import { HOST } from '../host/node/host';
import { includedBy } from '../host/users';
import { Refusal } from '../text/refusal';
import { type Loaded, loadSpec } from './load';
import { complain, showProgress } from './terminal';

/** Visits each named spec and those in each named folder. A file that cannot be read does not stop the rest; then the result is false. */
export async function eachSpec(
  paths: readonly string[],
  visit: (path: string, loaded: Loaded) => Promise<void>,
): Promise<boolean> {
  let allRead = true;
  const refuse = (message: string): void => {
    showProgress('');
    complain(message);
    allRead = false;
  };
  const files = paths.flatMap((path) => {
    if (!isFolder(path)) return [path];
    const found = findSpecs(DISK, path, refuse);
    if (found.length === 0) refuse(`${path}: no flex or JFlex specs in this folder`);
    return found;
  });
  let parts: ReadonlySet<string> | undefined;
  for (const [index, path] of files.entries()) {
    if (files.length > 1) showProgress(`[${index + 1}/${files.length}] ${path}`);
    try {
      const loaded = await loadSpec(path);
      // A part of another spec is checked with that one.
      const mayBePart = files.length > 1 && !loaded.scanner.spec.marker;
      if (
        mayBePart &&
        (parts ??= new Set(files.flatMap((each) => includedBy(HOST, each, [process.cwd()])))).has(resolve(path))
      )
        continue;
      await visit(path, loaded);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refuse(error.message);
    }
  }
  showProgress('');
  return allRead;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false; // Reading it will say what is wrong.
  }
}
