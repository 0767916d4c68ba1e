import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { extname, isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Refusal } from '../text/refusal';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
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

export function tooLarge(path: string, limit: number): Refusal {
  return new Refusal(`${path}: larger than the limit of ${limit >> 20} MB`);
}

/** Reads a regular file of bounded size. Opening without blocking keeps a named pipe from hanging the process. */
export function readRegularFile(path: string, limit: number, shownAs = path): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const status = fstatSync(descriptor);
    if (!status.isFile())
      throw new Refusal(`${shownAs}: ${status.isDirectory() ? REASONS.EISDIR : 'not a regular file'}`);
    if (status.size > limit) throw tooLarge(shownAs, limit);
    return readFileSync(descriptor);
  } catch (error) {
    throw fileProblem(shownAs, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** For a file that may well be missing, such as that of a document not saved yet. */
export function readIfPossible(path: string | undefined, limit: number): Buffer | undefined {
  try {
    return path === undefined ? undefined : readRegularFile(path, limit);
  } catch {
    return undefined;
  }
}

/** The names in a folder that have one of the extensions, in order. None if it cannot be read. */
export function namesIn(folder: string, extensions: readonly string[]): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => extensions.includes(extname(name).slice(1)))
      .sort();
  } catch {
    return [];
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The path of a URI that names a file on this machine. */
export function pathOf(uri: string | undefined): string | undefined {
  try {
    return uri === undefined ? undefined : fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** A crash or a full disk leaves the old file whole. A link stays a link, and the file keeps its permissions. */
export function writeAtomically(path: string, content: Buffer): void {
  let temporary: string | undefined;
  try {
    const target = realpathSync(path);
    const status = statSync(target);
    if (!status.isFile()) throw new Refusal(`${path}: not a regular file`);
    accessSync(target, constants.W_OK);
    temporary = `${target}.${process.pid}.tmp`;
    writeFileSync(temporary, content, { flag: 'wx', flush: true });
    chmodSync(temporary, status.mode);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw fileProblem(path, error);
  }
}
