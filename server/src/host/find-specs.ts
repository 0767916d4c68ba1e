import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isSpecName } from '../dialects/dialects';
import { LIMITS } from '../text/limits';
import type { Task } from '../text/task';
import { fileProblem } from './files';

/** The specs under a folder, in order of name. Hidden folders, `node_modules` and links to folders are passed over. */
export function findSpecs(root: string, onUnreadable: (message: string) => void): string[] {
  return [...specsByFolder(root, onUnreadable)].flat();
}

/** The same for an editor's folders, one of which may lie in another. */
export function* specsOfWorkspace(roots: readonly string[]): Task<string[]> {
  const found = new Set<string>();
  for (const root of roots) {
    let folders = 0;
    for (const paths of specsByFolder(root, () => undefined)) {
      for (const path of paths) found.add(path);
      if (++folders === LIMITS.workspaceFolders) break;
      yield;
    }
  }
  return [...found].slice(0, LIMITS.workspaceSpecs);
}

function* specsByFolder(root: string, onUnreadable: (message: string) => void): Iterable<string[]> {
  const pending = [root];
  for (let folder; (folder = pending.pop()) !== undefined;) {
    const [specs, folders]: string[][] = [[], []];
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules') folders.push(path);
        else if (isSpecName(entry.name) && (entry.isFile() || (existsSync(path) && statSync(path).isFile())))
          specs.push(path);
      }
    } catch (error) {
      onUnreadable(fileProblem(folder, error).message);
    }
    pending.push(...folders.reverse());
    yield specs;
  }
}
