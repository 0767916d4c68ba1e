import { SERVER_COMMANDS, serveCommands } from './handlers/commands';
import { serveInlayHints } from './handlers/inlay-hints';
import { serveTests } from './handlers/tests';
import { createConnection, type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { Client } from './client';
import { Documents } from './documents';
import { watchChanges } from './handlers/changes';
import { CODE_ACTION_KINDS, serveCodeActions } from './handlers/code-actions';
import { serveDiagnostics } from './handlers/diagnostics';
import { serveHover } from './handlers/hover';
import { serveLenses } from './handlers/lenses';
import { serveSamples } from './handlers/samples';
import { serveTokenize } from './handlers/tokenize';
import { tuneForColdStart } from './tuning';

/** Serves LSP on standard input and output until the client leaves. */
export function startServer(version: string): void {
  tuneForColdStart();
  const connection = createConnection(process.stdin, process.stdout);
  const client = new Client(connection);
  const server = { client, documents: new Documents(client) };

  connection.onInitialize((params) => {
    client.introduce(params);
    return { serverInfo: { name: 'lexlens', version }, capabilities: capabilitiesFor(client) };
  });
  for (const serve of [
    serveDiagnostics,
    serveHover,
    serveCodeActions,
    serveLenses,
    serveTokenize,
    serveSamples,
    serveTests,
    serveInlayHints,
    serveCommands,
    watchChanges,
  ])
    serve(server);
  process.on('unhandledRejection', (error) => client.logFailure('background work', error));
  connection.listen();
}

function capabilitiesFor(client: Client): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    diagnosticProvider: client.pullsDiagnostics
      ? { identifier: 'lexlens', interFileDependencies: false, workspaceDiagnostics: false }
      : undefined,
    hoverProvider: true,
    codeActionProvider: client.text.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: CODE_ACTION_KINDS }
      : true,
    codeLensProvider: {},
    inlayHintProvider: true,
    executeCommandProvider: { commands: Object.values(SERVER_COMMANDS) },
  };
}
