// An editor picks a language by a file's name alone. Our own extension asks for the one that fits, and learns which
// other files belong to a spec.

import { dialectOf } from '../../dialects/dialects';
import type { Included } from '../../features/views';
import { onView, type Server } from '../requests';

export function serveLanguages(server: Server): void {
  const { client, documents } = server;
  const told = new Set<string>();

  onView(server, 'lexlens/private/language', ({ source, settings }, { textDocument: { uri } }) =>
    Promise.resolve(dialectOf({ text: source.bytes, path: uri, chosen: settings.dialect }).languageIds[0]),
  );

  documents.onRevision((_uri, revision) => {
    if (!client.hasViews) return;
    revision?.spec
      .then(async ({ files, dialect }) => {
        const uris = files.flatMap(({ path }) =>
          path === undefined || told.has(path) ? [] : (told.add(path), client.host.files.uriOf(path)),
        );
        const included: Included = { uris, languageId: dialect.languageIds[0] };
        if (uris.length > 0) await client.connection.sendNotification('lexlens/private/included', included);
      })
      .catch(() => undefined);
  });
}
