import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isSpecName } from '../dialects/dialects';
import { fileProblem } from './files';

/** The specs under a folder, in order of name. Hidden folders, `node_modules` and links to folders are passed over. */
export function* findSpecs(
  root: string,
  onUnreadable: (message: string) => void,
  mostFolders = Infinity,
): Iterable<string> {
  const pending = [root];
  for (let folder, visited = 0; (folder = pending.pop()) !== undefined && visited < mostFolders; visited++) {
    try {
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      const folders = [];
      for (const entry of entries) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules') folders.push(path);
        else if (isSpecName(entry.name) && (entry.isFile() || (existsSync(path) && statSync(path).isFile())))
          yield path;
      }
      pending.push(...folders.reverse());
    } catch (error) {
      onUnreadable(fileProblem(folder, error).message);
    }
  }
}
