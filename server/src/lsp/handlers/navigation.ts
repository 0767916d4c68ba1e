import {
  type CancellationToken,
  DocumentHighlightKind,
  type Location,
  type Position,
  Range,
} from 'vscode-languageserver';
import { namesOf } from '../../features/code/names';
import {
  definitionsOf,
  headerAt,
  mentionsIn,
  type Reference,
  referencesOf,
  type Spot,
} from '../../features/code/navigation';
import { codeSymbolAt } from '../../features/code/symbol';
import { rename, renameTarget } from '../../features/rename';
import { occurrencesOf, symbolAt } from '../../features/symbols';
import { codeAt } from '../../spec/spec';
import { touches } from '../../text/span';
import type { Task } from '../../text/task';
import { toWorkspaceEdit } from '../convert';
import type { OpenFile } from '../open-file';
import { onFile, type Server } from '../requests';

const START = Range.create(0, 0, 0, 0);

function locationOf(open: OpenFile, spot: Spot): Location {
  return 'span' in spot ? open.locationOf(spot.span) : { uri: open.documentAt(spot.path).uri, range: spot.range };
}

/** With `writtenOnly`, just the places in the spec that spell the name. */
function* referencesAt(open: OpenFile, offset: number, writtenOnly: boolean): Task<Reference[]> {
  const {
    spec,
    revision: { settings },
  } = open;
  const own = symbolAt(spec, offset);
  if (own) return open.holds(own) ? occurrencesOf(spec, own).map((span) => ({ span, declares: span.declares })) : [];
  if (!codeAt(spec, offset)) return [];
  const names = yield* namesOf(spec, settings);
  const symbol = codeSymbolAt(names, offset, settings.grammar);
  if (!symbol) return [];
  return yield* writtenOnly
    ? mentionsIn(names, names.pieces.keys(), symbol, settings.grammar)
    : referencesOf(names, symbol, settings.grammar);
}

function* definitionsAt(open: OpenFile, offset: number): Task<Spot[]> {
  const {
    spec,
    revision: { settings },
  } = open;
  if (symbolAt(spec, offset))
    return (yield* referencesAt(open, offset, true)).filter(({ declares }) => declares).slice(0, 1);
  const included = spec.files.find(({ includedAt }) => includedAt && touches(includedAt, offset));
  if (included?.path !== undefined) return [{ path: included.path, range: START }];
  if (!codeAt(spec, offset)) return [];
  const names = yield* namesOf(spec, settings);
  const header = headerAt(names, offset);
  if (header) return [{ path: header.path, range: START }];
  const symbol = codeSymbolAt(names, offset, settings.grammar);
  return symbol ? definitionsOf(names, symbol, settings.grammar) : [];
}

export function serveNavigation(server: Server): void {
  const { client } = server;
  const { connection } = client;
  const references = (
    open: OpenFile,
    position: Position,
    writtenOnly: boolean,
    token: CancellationToken,
  ): Promise<Reference[]> => open.revision.run(referencesAt(open, open.offsetAt(position), writtenOnly), token);

  connection.onDefinition(
    onFile(server, 'go to definition', async (open, { position }, token) => {
      const spots = await open.revision.run(definitionsAt(open, open.offsetAt(position)), token);
      const locations = spots.map((spot) => locationOf(open, spot));
      return locations.length > 1 ? locations : locations.at(0);
    }),
  );

  connection.onReferences(
    onFile(server, 'references', async (open, { position, context }, token) =>
      (await references(open, position, false, token))
        .filter(({ declares }) => !declares || context.includeDeclaration)
        .map((each) => locationOf(open, each)),
    ),
  );

  connection.onDocumentHighlight(
    onFile(server, 'highlights', async (open, { position }, token) =>
      (await references(open, position, true, token)).flatMap((each) =>
        'span' in each && open.holds(each.span)
          ? {
              range: open.rangeOf(each.span),
              kind: each.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
            }
          : [],
      ),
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
