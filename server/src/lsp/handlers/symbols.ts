import {
  type DocumentSymbol,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceSymbolParams,
} from 'vscode-languageserver';
import { DEFAULT_SETTINGS } from '../../checks/settings';
import { dialectOf } from '../../dialects/dialects';
import { declaredNames, type OutlineEntry, outlineOf } from '../../features/outline';
import { sourceOfFile } from '../../host/encodings';
import { readIfPossible } from '../../host/files';
import { specsOfWorkspace } from '../../host/find-specs';
import { type Host, patiently } from '../../host/host';
import { LIMITS } from '../../text/limits';
import { isSubsequence } from '../../text/nearest-name';
import type { Source } from '../../text/source';
import { shifted, type Span } from '../../text/span';
import { finish, type Task } from '../../text/task';
import type { OpenFile } from '../open-file';
import { guarded, onFile, type Server } from '../requests';

const KINDS = {
  definition: SymbolKind.Constant,
  condition: SymbolKind.Class,
  scope: SymbolKind.Namespace,
  rule: SymbolKind.Method,
  function: SymbolKind.Function,
};

/** Those that lie in a file, at its own offsets. */
function entriesIn(open: OpenFile, entries: readonly OutlineEntry[]): OutlineEntry[] {
  const own = (span: Span): Span => shifted(span, -open.file.start);
  return entries.flatMap((entry) => {
    const children = entriesIn(open, entry.children);
    return open.holds(entry.focus) ? { ...entry, span: own(entry.span), focus: own(entry.focus), children } : children;
  });
}

function toTree(source: Source, { name, detail, kind, span, focus, children }: OutlineEntry): DocumentSymbol {
  return {
    name,
    detail,
    kind: KINDS[kind],
    range: source.rangeOf(span),
    selectionRange: source.rangeOf(focus),
    children: children.map((child) => toTree(source, child)),
  };
}

function toFlat(
  uri: string,
  source: Source,
  entries: readonly OutlineEntry[],
  containerName?: string,
): SymbolInformation[] {
  return entries.flatMap(({ name, kind, span, children }) => [
    { name, kind: KINDS[kind], location: { uri, range: source.rangeOf(span) }, containerName },
    ...toFlat(uri, source, children, name),
  ]);
}

export function serveSymbols(server: Server): void {
  const { client } = server;
  client.connection.onDocumentSymbol(
    onFile(server, 'outline', (open, { textDocument: { uri } }) => {
      const { source } = open.file;
      const entries = open.spec.foreign ? [] : entriesIn(open, outlineOf(open.spec));
      return client.text.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? entries.map((entry) => toTree(source, entry))
        : toFlat(uri, source, entries);
    }),
  );

  serveWorkspaceSymbols(server);
}

/** Open documents answer for themselves. Other specs are read from disk, each again only when it has changed. */
function serveWorkspaceSymbols(server: Server): void {
  const { client, documents } = server;
  const cache = new Map<string, { stamp: string | undefined; symbols: SymbolInformation[] }>();

  function symbolsOfFile(host: Host, path: string): SymbolInformation[] {
    const { files, readUnicode } = host;
    const stamp = files.status(path)?.stamp;
    const known = cache.get(path);
    if (known && known.stamp === stamp) return known.symbols;
    const saved = readIfPossible(files, path, LIMITS.specBytes);
    const source = saved === undefined ? undefined : sourceOfFile(host, saved);
    const names =
      source?.bytes.includes('%%') &&
      declaredNames(
        source,
        finish(
          dialectOf({ text: source.bytes, path })
            .reader()
            .read(source, { ...DEFAULT_SETTINGS, readUnicode }, true),
        ),
      );
    const symbols = source && names ? toFlat(client.host.files.uriOf(path), source, names) : [];
    cache.set(path, { stamp, symbols });
    return symbols;
  }

  function* savedSymbols(host: Host, open: readonly (string | undefined)[]): Task<SymbolInformation[]> {
    const seen = new Set(open);
    const found: SymbolInformation[][] = [];
    for (const path of yield* specsOfWorkspace(host.files, client.roots)) {
      if (!seen.has(path)) found.push(symbolsOfFile(host, path));
      seen.add(path);
      yield;
    }
    for (const path of cache.keys()) if (!seen.has(path)) cache.delete(path);
    return found.flat();
  }

  client.connection.onWorkspaceSymbol(
    guarded(server, 'workspace symbols', async ({ query }: WorkspaceSymbolParams, token) => {
      const open = await Promise.all(
        documents.uris.map((uri) =>
          documents.withNewest(uri, token, (revision) =>
            documents.withFile(uri, revision, token, (open) =>
              toFlat(uri, open.file.source, entriesIn(open, declaredNames(open.spec.source, open.spec))),
            ),
          ),
        ),
      );
      const saved = await patiently(client.host, (host) =>
        client.slices.run(
          savedSymbols(
            host,
            documents.uris.map((uri) => client.pathOf(uri)),
          ),
          () => token.isCancellationRequested,
        ),
      );
      const matches = (name: string): boolean => isSubsequence(query.toLowerCase(), name);
      return [...open.flatMap((symbols) => symbols ?? []), ...saved].filter(({ name }) => matches(name.toLowerCase()));
    }),
  );
}
