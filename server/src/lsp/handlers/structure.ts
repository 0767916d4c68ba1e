import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  type DocumentSymbol,
  type SelectionRange,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceSymbolParams,
} from 'vscode-languageserver/node';
import { declaredNames, type OutlineEntry, outlineOf } from '../../features/outline';
import { foldsOf, selectionsAt } from '../../features/structure';
import { sourceOfFile } from '../../host/encodings';
import { pathOf, readIfPossible } from '../../host/files';
import { findSpecs } from '../../host/find-specs';
import { readDeclarations } from '../../spec/declarations';
import { foreignLanguage } from '../../spec/foreign';
import { parse } from '../../syntax/parse';
import { LIMITS } from '../../text/limits';
import type { Source } from '../../text/source';
import type { Task } from '../../text/task';
import { guarded, onDocument, type Server } from '../requests';
import { runSliced } from '../slices';

const KINDS = {
  definition: SymbolKind.Constant,
  condition: SymbolKind.Class,
  scope: SymbolKind.Namespace,
  rule: SymbolKind.Method,
  function: SymbolKind.Function,
};
const MOST_FOLDERS = 5_000;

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

export function serveStructure(server: Server): void {
  const { client } = server;
  const { connection } = client;

  connection.onDocumentSymbol(
    onDocument(server, 'outline', async ({ spec, source }, { textDocument: { uri } }) => {
      const entries = foreignLanguage(await spec) ? [] : outlineOf(await spec);
      return client.text.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? entries.map((entry) => toTree(source, entry))
        : toFlat(uri, source, entries);
    }),
  );

  connection.onFoldingRanges(
    onDocument(server, 'folding', async ({ spec }) =>
      foldsOf(await spec).slice(0, client.text.foldingRange?.rangeLimit),
    ),
  );

  connection.onSelectionRanges(
    onDocument(server, 'selection ranges', async (revision, { positions }) => {
      const spec = await revision.spec;
      const { source } = spec;
      return positions.map((position) => {
        const spans = selectionsAt(spec, source.offsetAt(position));
        return (
          spans.reduceRight<SelectionRange | undefined>(
            (parent, span) => ({ range: source.rangeOf(span), parent }),
            undefined,
          ) ?? { range: { start: position, end: position } }
        );
      });
    }),
  );

  serveWorkspaceSymbols(server);
}

/** Open documents answer for themselves. Other specs are read from disk, each again only when it has changed. */
function serveWorkspaceSymbols(server: Server): void {
  const { client, documents } = server;
  const cache = new Map<string, { stamp: number | undefined; symbols: SymbolInformation[] }>();

  function* savedSymbols(skipped: ReadonlySet<string | undefined>): Task<SymbolInformation[]> {
    const found: SymbolInformation[][] = [];
    for (const root of client.roots) {
      for (const path of findSpecs(root, () => undefined, MOST_FOLDERS)) {
        const stamp = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
        const saved =
          skipped.has(path) || cache.get(path)?.stamp === stamp ? undefined : readIfPossible(path, LIMITS.specBytes);
        const source = saved && sourceOfFile(saved);
        if (source)
          cache.set(path, {
            stamp,
            symbols: source.bytes.includes('%%')
              ? toFlat(
                  pathToFileURL(path).href,
                  source,
                  declaredNames(source, readDeclarations(source, parse(source.bytes), [])),
                )
              : [],
          });
        if (!skipped.has(path)) found.push(cache.get(path)?.symbols ?? []);
        yield;
      }
    }
    return found.flat();
  }

  client.connection.onWorkspaceSymbol(
    guarded(server, 'workspace symbols', async ({ query }: WorkspaceSymbolParams, token) => {
      const open = await Promise.all(
        documents.uris.map((uri) =>
          documents.withNewest(uri, token, async ({ spec, source }) =>
            toFlat(uri, source, declaredNames(source, await spec)),
          ),
        ),
      );
      const saved = await runSliced(
        savedSymbols(new Set(documents.uris.map(pathOf))),
        () => token.isCancellationRequested,
      );
      const letters = [...query.toLowerCase()];
      const matches = (name: string): boolean =>
        letters.reduce((at, letter) => (at < 0 ? at : name.indexOf(letter, at) + 1 || -1), 0) >= 0;
      return [...open.flatMap((symbols) => symbols ?? []), ...saved].filter(({ name }) => matches(name.toLowerCase()));
    }),
  );
}
