import { join } from 'pathe';
import { isSpecName } from '../dialects/dialects';
import { LIMITS } from '../text/limits';
import type { Task } from '../text/task';
import type { Files } from './files';

/** The specs under a folder, in order of name. Hidden folders, `node_modules` and links to folders are passed over. */
export function findSpecs(files: Files, root: string, onUnreadable: (message: string) => void): string[] {
  return [...specsByFolder(files, root, onUnreadable)].flat();
}

/** The same for an editor's folders, one of which may lie in another. */
export function* specsOfWorkspace(files: Files, roots: readonly string[]): Task<string[]> {
  const found = new Set<string>();
  for (const root of roots) {
    let folders = 0;
    for (const paths of specsByFolder(files, root, () => undefined)) {
      for (const path of paths) found.add(path);
      if (++folders === LIMITS.workspaceFolders) break;
      yield;
    }
  }
  return [...found].slice(0, LIMITS.workspaceSpecs);
}

function* specsByFolder(files: Files, root: string, onUnreadable: (message: string) => void): Iterable<string[]> {
  const pending = [root];
  for (let folder; (folder = pending.pop()) !== undefined;) {
    const [specs, folders]: string[][] = [[], []];
    try {
      for (const { name, kind, linked } of files.entries(folder).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        // Joining would take a backslash for a slash.
        const path = name.includes('\\') ? `${folder}/${name}` : join(folder, name);
        if (kind === 'folder' && !linked && !name.startsWith('.') && name !== 'node_modules') folders.push(path);
        else if (kind === 'file' && isSpecName(name)) specs.push(path);
      }
    } catch (error) {
      onUnreadable((error as Error).message);
    }
    pending.push(...folders.reverse());
    yield specs;
  }
}
