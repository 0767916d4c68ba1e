import { type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver';
import type { Platform } from '../host/host';
import { Client } from './client';
import { ClosedSpecs } from './closed-specs';
import { Documents } from './documents';
import { serveAutomata } from './handlers/automata';
import { watchChanges } from './handlers/changes';
import { CODE_ACTION_KINDS, serveCodeActions } from './handlers/code-actions';
import { COLOUR_LEGEND, serveColours } from './handlers/colours';
import { serveCommands, SERVER_COMMANDS } from './handlers/commands';
import { serveCompare } from './handlers/compare';
import { COMPLETION_TRIGGERS, serveCompletion } from './handlers/completion';
import { serveDiagnostics } from './handlers/diagnostics';
import { serveFormatting } from './handlers/formatting';
import { serveHover } from './handlers/hover';
import { serveInlayHints } from './handlers/inlay-hints';
import { serveLanguages } from './handlers/languages';
import { serveLenses } from './handlers/lenses';
import { serveNavigation } from './handlers/navigation';
import { serveReplays } from './handlers/replays';
import { serveSamples } from './handlers/samples';
import { serveSignatures, SIGNATURE_TRIGGERS } from './handlers/signatures';
import { serveStructure } from './handlers/structure';
import { serveSymbols } from './handlers/symbols';
import { serveTests } from './handlers/tests';
import { serveTokenize } from './handlers/tokenize';
import { INDENT_TRIGGERS, serveTyping } from './handlers/typing';
import { watchFiles } from './handlers/watcher';
import { serveWorkspaceProblems } from './handlers/workspace-problems';
import { Idle } from './idle';

const HANDLERS = [
  serveAutomata,
  serveCodeActions,
  serveColours,
  serveCommands,
  serveCompare,
  serveCompletion,
  serveDiagnostics,
  serveFormatting,
  serveHover,
  serveInlayHints,
  serveLanguages,
  serveLenses,
  serveNavigation,
  serveSamples,
  serveReplays,
  serveSignatures,
  serveStructure,
  serveSymbols,
  serveTests,
  serveTokenize,
  serveTyping,
  serveWorkspaceProblems,
  watchChanges,
  watchFiles,
];

/** Serves LSP until the client leaves. */
export function startServer(version: string, platform: Platform): void {
  const client = new Client(platform);
  const { connection } = client;
  const documents = new Documents(client);
  const server = { client, documents, closed: new ClosedSpecs(client, new Idle(documents)) };

  connection.onInitialize((params) => {
    client.introduce(params);
    return { serverInfo: { name: 'lexlens', version }, capabilities: capabilitiesFor(client) };
  });
  connection.onShutdown(() => void (client.phase = 'stopped'));
  for (const serve of HANDLERS) serve(server);
  platform.onUnhandled((error) => client.logFailure('background work', error));
  connection.listen();
}

function capabilitiesFor({ text, pullsDiagnostics }: Client): ServerCapabilities {
  const [firstTriggerCharacter, ...moreTriggerCharacter] = INDENT_TRIGGERS;
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    diagnosticProvider: pullsDiagnostics
      ? { identifier: 'lexlens', interFileDependencies: false, workspaceDiagnostics: true }
      : undefined,
    codeActionProvider: text.codeAction?.codeActionLiteralSupport ? { codeActionKinds: CODE_ACTION_KINDS } : true,
    codeLensProvider: {},
    completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
    definitionProvider: true,
    documentFormattingProvider: true,
    documentHighlightProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter, moreTriggerCharacter },
    documentRangeFormattingProvider: true,
    documentSymbolProvider: true,
    executeCommandProvider: { commands: Object.values(SERVER_COMMANDS) },
    foldingRangeProvider: true,
    hoverProvider: true,
    inlayHintProvider: true,
    referencesProvider: true,
    renameProvider: text.rename?.prepareSupport ? { prepareProvider: true } : true,
    selectionRangeProvider: true,
    semanticTokensProvider: { legend: COLOUR_LEGEND, full: true },
    signatureHelpProvider: { triggerCharacters: SIGNATURE_TRIGGERS },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    workspaceSymbolProvider: true,
  };
}
