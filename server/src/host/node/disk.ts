import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import type * as Os from 'node:os';
import { sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { normalize } from 'pathe';
import { Refusal } from '../../text/refusal';
import { type Files, type Kind, MISSING, notRegular, type Status, tooLarge } from '../files';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ELOOP: 'too many symbolic links',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** A file system error in plain words. */
export function fileProblem(path: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new Refusal(`${path}: ${REASONS[code] ?? message}`);
}

function explained<T>(shownAs: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileProblem(shownAs, error);
  }
}

const portable = (path: string): string => (sep === '/' ? path : normalize(path));
const kindOf = (found: Stats | Dirent): Kind => (found.isFile() ? 'file' : found.isDirectory() ? 'folder' : 'other');

function status(path: string): Status | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    return found && { kind: kindOf(found), stamp: `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` };
  } catch {
    return undefined;
  }
}

/** Opening without blocking keeps a named pipe from hanging the process. */
function read(path: string, limit: number, shownAs: string): string {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const found = fstatSync(descriptor);
    if (!found.isFile()) throw notRegular(shownAs, kindOf(found));
    if (found.size > limit) throw tooLarge(shownAs, limit);
    return readFileSync(descriptor, 'latin1');
  } finally {
    closeSync(descriptor);
  }
}

/** A crash or a full disk leaves the old file whole. A link stays a link, and the file keeps its permissions. */
function writeAtomically(path: string, bytes: string): void {
  const target = realpathSync(path);
  const found = statSync(target);
  if (!found.isFile()) throw notRegular(path, 'other');
  accessSync(target, constants.W_OK);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, bytes, { encoding: 'latin1', flag: 'wx', flush: true });
    chmodSync(temporary, found.mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** The files of this machine. None is ever late. */
export const DISK: Files = {
  pathOf(uri) {
    try {
      return uri === undefined ? undefined : portable(fileURLToPath(uri));
    } catch {
      return undefined;
    }
  },
  uriOf: (path) => pathToFileURL(path).href,
  shown: (path) => path,
  status,
  realPath: (path, shownAs = path) => explained(shownAs, () => portable(realpathSync(path))),
  entries: (folder) =>
    explained(folder, () => readdirSync(folder, { withFileTypes: true })).map((entry) => {
      const [{ name }, linked] = [entry, entry.isSymbolicLink()];
      return { name, linked, kind: linked ? (status(`${folder}/${name}`)?.kind ?? 'other') : kindOf(entry) };
    }),
  read: (path, limit, shownAs = path) => explained(shownAs, () => read(path, limit, shownAs)),
  replace: (path, bytes) => Promise.resolve().then(() => explained(path, () => writeAtomically(path, bytes))),
  get home() {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- few runs need it
    return portable((require('node:os') as typeof Os).homedir());
  },
  reporting: () => DISK,
  catchUp: () => Promise.resolve(),
};
