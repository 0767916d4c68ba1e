// Has the client watch the files that were looked for on behalf of the open documents, and no others.

import { DidChangeWatchedFilesNotification, type Disposable, type GlobPattern } from 'vscode-languageserver';
import { isInside } from '../../host/files';
import type { Sought } from '../../host/lookups';
import type { Client } from '../client';
import type { Server } from '../requests';

/** Files are looked for in bursts, and a burst needs only one registration. */
const GATHER_MS = 50;

function namesOf(sought: Sought): string {
  // Clients agree on no way to escape a character. A pattern that matches too much does no harm.
  if ('name' in sought) return sought.name.replace(/[*?[\]{}\\\s]/g, '?');
  const { extensions } = sought;
  return extensions.length === 1 ? `*.${extensions[0]}` : `*.{${extensions.join(',')}}`;
}

function patternOf({ workspace, hasViews, roots, host }: Client, sought: Sought): GlobPattern {
  const pattern = namesOf(sought);
  // Some editors watch everything below a base, and settings are looked for all the way up to the root of the disk.
  const isSafeBase = hasViews || roots.some((root) => isInside(root, sought.folder));
  return workspace.didChangeWatchedFiles?.relativePatternSupport && isSafeBase
    ? { baseUri: host.files.uriOf(sought.folder), pattern }
    : `**/${pattern}`;
}

export function watchFiles({ client, documents }: Server): void {
  const { connection } = client;
  let watched = new Set<string>();
  let registration: Promise<Disposable | void> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasClosed = false;

  // The files are compared, not the names in the event, which may be those of a link or of a folder above.
  const refreshOutdated = (): void =>
    documents.refresh(documents.uris.filter((uri) => documents.lookupsOf(uri)?.outdated));

  async function register(): Promise<void> {
    const wanted = new Map(
      documents.uris
        .flatMap((uri) => documents.lookupsOf(uri)?.watchable ?? [])
        .map((sought) => patternOf(client, sought))
        .map((globPattern) => [JSON.stringify(globPattern), { globPattern }]),
    );
    // After a save the same files are looked for again one by one, so that having fewer is no reason to act.
    const isDue = [...wanted.keys()].some((key) => !watched.has(key)) || (hasClosed && wanted.size < watched.size);
    [timer, hasClosed] = [undefined, false];
    if (!isDue || client.phase !== 'running') return;
    watched = new Set(wanted.keys());
    const previous = registration;
    registration =
      wanted.size === 0
        ? undefined
        : connection.client
            .register(DidChangeWatchedFilesNotification.type, { watchers: [...wanted.values()] })
            .catch((error: unknown) => client.logFailure('watching files', error));
    await registration;
    // A file may have changed after it was read and before it was watched.
    await client.host.files.catchUp();
    refreshOutdated();
    (await previous)?.dispose();
  }

  function schedule(): void {
    if (client.workspace.didChangeWatchedFiles?.dynamicRegistration)
      timer ??= setTimeout(() => void register(), GATHER_MS);
  }

  client.on('files', refreshOutdated);
  documents.onLookup(schedule);
  documents.onRevision((_uri, revision) => {
    if (revision) return;
    hasClosed = true;
    schedule();
  });
}
