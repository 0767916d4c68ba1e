// A file system as the analysis sees it. Paths have forward slashes everywhere, and a file's content is a byte string.

import { extname, isAbsolute, relative, resolve } from 'pathe';
import { Refusal } from '../text/refusal';

export type Kind = 'file' | 'folder' | 'other';

/** A `stamp` changes when the file does. */
export interface Status {
  readonly kind: Kind;
  readonly stamp: string;
}

/** `linked` is for a symbolic link, whose `kind` is that of its target. */
export interface Entry {
  readonly name: string;
  readonly kind: Kind;
  readonly linked: boolean;
}

/** Hears that a file was called missing only because it has yet to arrive. The promise never rejects. */
export type OnMiss = (arrival: Promise<unknown>) => void;

/** Whatever fails throws a `Refusal` that begins with the path, or with `shownAs`. */
export interface Files {
  /** Nothing for a document that is no file here. */
  pathOf(uri: string | undefined): string | undefined;
  uriOf(path: string): string;
  /** As a person knows it. */
  shown(path: string): string;
  /** Nothing for what is missing or cannot be looked at. Links are followed. */
  status(path: string): Status | undefined;
  /** The path without links. */
  realPath(path: string, shownAs?: string): string;
  entries(folder: string): Entry[];
  /** Only a regular file of bounded size is read. */
  read(path: string, limit: number, shownAs?: string): string;
  /** Leaves the old content whole if it fails. */
  replace(path: string, bytes: string): Promise<void>;
  /** The user's home folder, where that is known. */
  readonly home?: string;
  reporting(onMiss: OnMiss): Files;
  /** Catches up with changes to these paths, or to any. */
  catchUp(paths?: readonly string[]): Promise<void>;
}

export const MISSING = 'no such file or folder';

export function tooLarge(path: string, limit: number): Refusal {
  return new Refusal(`${path}: larger than the limit of ${limit >> 20} MB`);
}

export function notRegular(path: string, kind: Kind): Refusal {
  return new Refusal(`${path}: ${kind === 'folder' ? 'it is a folder' : 'not a regular file'}`);
}

/** Nothing in place of a `Refusal`. */
export function ifPossible<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** For a file that may well be missing, such as that of a document not saved yet. */
export function readIfPossible(files: Files, path: string | undefined, limit: number): string | undefined {
  return path === undefined ? undefined : ifPossible(() => files.read(path, limit));
}

/** The names in a folder that have one of the extensions, in order. None if it cannot be read. */
export function namesIn(files: Files, folder: string, extensions: readonly string[]): string[] {
  return (ifPossible(() => files.entries(folder)) ?? [])
    .map(({ name }) => name)
    .filter((name) => extensions.includes(extname(name).slice(1)))
    .sort();
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith('../') && !isAbsolute(way);
}

/** A folder and those above it. */
export function* upFrom(folder: string): Iterable<string> {
  for (let step = folder, below = ''; step !== below; [below, step] = [step, resolve(step, '..')]) yield step;
}
