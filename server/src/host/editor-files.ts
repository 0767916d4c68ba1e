// Files that only the editor can read. The analysis cannot wait in the middle of an `#include`, so it reads from a mirror.
// What the mirror lacks is called missing and sent for, and the work that asked is done again when it has arrived.

import { basename, dirname } from 'pathe';
import { LIMITS } from '../text/limits';
import { Refusal } from '../text/refusal';
import { type Entry, type Files, isInside, MISSING, notRegular, type OnMiss, tooLarge, upFrom } from './files';

/** A file without `bytes` is larger than the limit, or has the stamp that the server knew. */
export interface Content {
  readonly stamp: string;
  readonly size: number;
  readonly bytes?: string;
}

/** What the server asks of our own clients. `null` is for whatever is missing or cannot be read. */
export interface EditorRequests {
  'lexlens/private/readFolder': [{ readonly uri: string }, Entry[] | null];
  'lexlens/private/readFile': [
    { readonly uri: string; readonly limit: number; readonly stamp?: string },
    Content | null,
  ];
  'lexlens/private/writeFile': [{ readonly uri: string; readonly bytes: string }, null];
}

export type AskEditor = <M extends keyof EditorRequests>(
  method: M,
  params: EditorRequests[M][0],
) => Promise<EditorRequests[M][1]>;

/** The scheme, the authority and the query make the first step of a path, so that no way leads from one to another. */
function pathOf(uri: string | undefined): string | undefined {
  const [, origin, path, query] =
    /^([a-z][\w+.-]*:(?:\/\/[^/?#]*)?)(\/[^?#]*|)(\?[^#]*|)(?:#|$)/i.exec(uri ?? '') ?? [];
  try {
    if (!origin || origin.startsWith('untitled:')) return undefined;
    return `/${encodeURIComponent(origin + query)}${decodeURIComponent(path).replace(/\/$/, '')}`;
  } catch {
    return undefined;
  }
}

function uriOf(path: string): string {
  const [, first, ...steps] = path.split('/');
  const [, origin, query] = /^([^?]*)(.*)/.exec(decodeURIComponent(first)) ?? [];
  return `${origin}/${steps.map(encodeURIComponent).join('/')}${query}`;
}

const BEHIND_LINK = '/link=';

/** The way back from a real path. */
const unlinked = (path: string): string =>
  path.startsWith(BEHIND_LINK) ? path.slice(BEHIND_LINK.length).replace(/^[^/]*/, decodeURIComponent) : path;

const isAddress = (path: string): boolean => /^\/[a-z][\w%.-]*%3A[\w%.!~*'()-]*(?:\/|$)/i.test(path);

/** Answers by path, each asked for once. */
class Mirror<T> {
  readonly known = new Map<string, T | null>();
  private readonly coming = new Map<string, Promise<void>>();

  constructor(private readonly fetch: (path: string, known: T | undefined) => Promise<T | null>) {}

  get(path: string, onMiss: OnMiss | undefined): T | undefined {
    if (!isAddress(path)) return undefined;
    if (this.known.has(path)) return this.known.get(path) ?? undefined;
    const arrival = this.coming.get(path) ?? this.renew(path);
    onMiss?.(arrival);
    return undefined;
  }

  /** Answers for one path come in turn, so that an older one never replaces a newer. */
  renew(path: string): Promise<void> {
    const arrival: Promise<void> = Promise.resolve(this.coming.get(path))
      .then(() => this.fetch(path, this.known.get(path) ?? undefined))
      .catch(() => null)
      .then((answer) => {
        this.known.set(path, answer);
        if (this.coming.get(path) === arrival) this.coming.delete(path);
      });
    this.coming.set(path, arrival);
    return arrival;
  }

  async catchUp(isAffected: (path: string) => boolean): Promise<void> {
    const paths = new Set([...this.known.keys(), ...this.coming.keys()]);
    await Promise.all([...paths].filter(isAffected).map((path) => this.renew(path)));
  }
}

const MOST_KEPT_BYTES = 4 * LIMITS.sampleBytes;

export function editorFiles(ask: AskEditor): Files {
  const folders = new Mirror<ReadonlyMap<string, Entry>>(async (path) => {
    const entries = await ask('lexlens/private/readFolder', { uri: uriOf(path) });
    return entries && new Map(entries.map((entry) => [entry.name, entry]));
  });
  const contents = new Mirror<Content>(async (path, known) => {
    const params = { uri: uriOf(path), limit: LIMITS.sampleBytes, stamp: known?.stamp };
    const content = await ask('lexlens/private/readFile', params);
    return known && content?.stamp === known.stamp ? known : content;
  });

  async function catchUp(paths?: readonly string[]): Promise<void> {
    const kept = [...contents.known.values()].reduce((size, each) => size + (each?.bytes?.length ?? 0), 0);
    if (kept > MOST_KEPT_BYTES) contents.known.clear();
    const parents = new Set(paths?.flatMap((path) => [...upFrom(dirname(path))]));
    const isUnder = (known: string): boolean => paths?.some((path) => isInside(path, known)) ?? true;
    await Promise.all([folders.catchUp((known) => parents.has(known) || isUnder(known)), contents.catchUp(isUnder)]);
  }

  function view(onMiss?: OnMiss): Files {
    /** One listing answers for all names in a folder. Those above a workspace often cannot be listed. */
    function entryAt(path: string): Omit<Entry, 'name'> | undefined {
      const siblings = folders.get(dirname(path), onMiss);
      if (siblings) return siblings.get(basename(path));
      const isLate = isAddress(dirname(path)) && !folders.known.has(dirname(path));
      return !isLate && folders.get(path, onMiss) ? { kind: 'folder', linked: false } : undefined;
    }
    const missing = (shownAs: string): Refusal => new Refusal(`${shownAs}: ${MISSING}`);

    return {
      pathOf,
      uriOf: (path) => uriOf(unlinked(path)),
      shown: (path) => unlinked(path).replace(/^\/[^/]*/, ''),
      status(real) {
        const path = unlinked(real);
        const kind = entryAt(path)?.kind;
        return kind && { kind, stamp: kind === 'file' ? (contents.get(path, onMiss)?.stamp ?? '') : '' };
      },
      // An editor does not tell where a link leads. What lies behind one gets a path that is inside no other folder.
      realPath(path, shownAs = path) {
        if (!entryAt(path)) throw missing(shownAs);
        const link = [...upFrom(path)].find((step) => entryAt(step)?.linked);
        return link === undefined ? path : `${BEHIND_LINK}${encodeURIComponent(link)}${path.slice(link.length)}`;
      },
      entries(folder) {
        const entries = folders.get(folder, onMiss);
        if (!entries) throw missing(folder);
        return [...entries.values()];
      },
      read(real, limit, shownAs = real) {
        const path = unlinked(real);
        const kind = entryAt(path)?.kind;
        if (kind && kind !== 'file') throw notRegular(shownAs, kind);
        const content = kind && contents.get(path, onMiss);
        if (!content) throw missing(shownAs);
        if (content.bytes === undefined || content.size > limit) throw tooLarge(shownAs, limit);
        return content.bytes;
      },
      async replace(path, bytes) {
        await ask('lexlens/private/writeFile', { uri: uriOf(path), bytes }).catch((error: Error) => {
          throw new Refusal(`${basename(path)}: ${error.message}`);
        });
        await catchUp([path]);
      },
      reporting: view,
      catchUp,
    };
  }
  return view();
}
