import { pathToFileURL } from 'node:url';
import { DocumentHighlightKind, type Position } from 'vscode-languageserver/node';
import { rename, renameTarget } from '../../features/rename';
import { occurrencesOf, symbolAt, wordAt } from '../../features/symbols';
import { mentionAt } from '../../spec/code/mentions';
import { toWorkspaceEdit } from '../convert';
import { onDocument, type Server } from '../requests';
import type { Revision } from '../revision';
import type { Occurrence } from '../../spec/spec';
import { tokenNamed } from '../../spec/grammar';

async function occurrencesAt(revision: Revision, position: Position): Promise<Occurrence[]> {
  const spec = await revision.spec;
  const symbol = symbolAt(spec, revision.source.offsetAt(position));
  return symbol ? occurrencesOf(spec, symbol) : [];
}

export function serveNavigation(server: Server): void {
  const { client } = server;
  const { connection } = client;

  connection.onDefinition(
    onDocument(server, 'go to definition', async (revision, { textDocument: { uri }, position }) => {
      const {
        source,
        settings: { grammar },
      } = revision;
      const declaration = (await occurrencesAt(revision, position)).find(({ declares }) => declares);
      if (declaration) return { uri, range: source.rangeOf(declaration) };
      const spec = await revision.spec;
      const word = wordAt(spec, source.offsetAt(position));
      const range = grammar && word && mentionAt(spec, word.start, word.word) && tokenNamed(grammar, word.word);
      return range && { uri: pathToFileURL(grammar.path).href, range };
    }),
  );

  connection.onReferences(
    onDocument(server, 'references', async (revision, { textDocument: { uri }, position, context }) =>
      (await occurrencesAt(revision, position))
        .filter(({ declares }) => !declares || context.includeDeclaration)
        .map((each) => ({ uri, range: revision.source.rangeOf(each) })),
    ),
  );

  connection.onDocumentHighlight(
    onDocument(server, 'highlights', async (revision, { position }) =>
      (await occurrencesAt(revision, position)).map((each) => ({
        range: revision.source.rangeOf(each),
        kind: each.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );

  connection.onPrepareRename(
    onDocument(server, 'rename', async ({ spec, source }, { position }) =>
      source.rangeOf(renameTarget(await spec, source.offsetAt(position))),
    ),
  );

  connection.onRenameRequest(
    onDocument(server, 'rename', async (revision, { textDocument: { uri }, position, newName }) =>
      toWorkspaceEdit(client, uri, revision, rename(await revision.spec, revision.source.offsetAt(position), newName)),
    ),
  );
}
