import { pathToFileURL } from 'node:url';
import { DocumentHighlightKind, type Location, type Position, Range } from 'vscode-languageserver/node';
import { rename, renameTarget } from '../../features/rename';
import { occurrencesOf, symbolAt, wordAt } from '../../features/symbols';
import { mentionAt } from '../../spec/code/mentions';
import { tokenNamed } from '../../spec/grammar';
import type { Occurrence } from '../../spec/spec';
import { touches } from '../../text/span';
import { toWorkspaceEdit } from '../convert';
import { OpenFile } from '../open-file';
import { onFile, type Server } from '../requests';

function occurrencesAt(open: OpenFile, position: Position): Occurrence[] {
  const symbol = symbolAt(open.spec, open.offsetAt(position));
  return symbol && open.holds(symbol) ? occurrencesOf(open.spec, symbol) : [];
}

function definitionAt(open: OpenFile, position: Position): Location | undefined {
  const { spec } = open;
  const offset = open.offsetAt(position);
  const declaration = occurrencesAt(open, position).find(({ declares }) => declares);
  if (declaration) return open.locationOf(declaration);
  const included = spec.files.find(({ includedAt }) => includedAt && touches(includedAt, offset));
  if (included) return { uri: open.documentAt(included.path).uri, range: Range.create(0, 0, 0, 0) };
  const { grammar } = open.revision.settings;
  const word = wordAt(spec, offset);
  const range = grammar && word && mentionAt(spec, word.start, word.word) && tokenNamed(grammar, word.word);
  return range && { uri: pathToFileURL(grammar.path).href, range };
}

export function serveNavigation(server: Server): void {
  const { client } = server;
  const { connection } = client;

  connection.onDefinition(onFile(server, 'go to definition', (open, { position }) => definitionAt(open, position)));

  connection.onReferences(
    onFile(server, 'references', (open, { position, context }) =>
      occurrencesAt(open, position)
        .filter(({ declares }) => !declares || context.includeDeclaration)
        .map((each) => open.locationOf(each)),
    ),
  );

  connection.onDocumentHighlight(
    onFile(server, 'highlights', (open, { position }) =>
      occurrencesAt(open, position)
        .filter((each) => open.holds(each))
        .map((each) => ({
          range: open.rangeOf(each),
          kind: each.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
        })),
    ),
  );

  connection.onPrepareRename(
    onFile(server, 'rename', (open, { position }) => {
      const target = renameTarget(open.spec, open.offsetAt(position));
      return open.holds(target) ? open.rangeOf(target) : undefined;
    }),
  );

  connection.onRenameRequest(
    onFile(server, 'rename', (open, { position, newName }) =>
      toWorkspaceEdit(client, open, rename(open.spec, open.offsetAt(position), newName)),
    ),
  );
}
