import * as vscode from 'vscode';
import {
  type BaseLanguageClient,
  ErrorAction,
  type ErrorHandler,
  type LanguageClientOptions,
} from 'vscode-languageclient';
import type { Introduction } from '../../server/src/host/host';
import { registerAutomatonView } from './automaton/panel';
import { registerCompare } from './compare/commands';
import { isOldCopy } from './compare/old-copies';
import { registerExample } from './example';
import { serveFiles } from './files';
import { withoutPendingLineEnd } from './final-newline';
import { Languages } from './languages';
import { aroundSaveAsUtf8 } from './save-as-utf8';
import { Server } from './server';
import { SPEC_SELECTOR } from './specs';
import { registerTestExplorer } from './test-explorer/discovery';
import { registerTestInput } from './test-input/commands';
import { registerToggleComment } from './toggle-comment';

/** What differs between the extension in Node and in a browser. */
export interface Runtime {
  connect(options: LanguageClientOptions): BaseLanguageClient;
  /** Whether the server has the machine's disk and the package at hand. */
  readonly hasDisk: boolean;
  /** A spec's file as it was last committed. */
  readonly committed: (spec: vscode.Uri) => Promise<Uint8Array>;
}

let client: BaseLanguageClient | undefined;

export async function start(context: vscode.ExtensionContext, runtime: Runtime): Promise<void> {
  client = runtime.connect({
    documentSelector: SPEC_SELECTOR,
    initializationOptions: (): Introduction => ({
      views: true,
      editorFiles: !runtime.hasDisk || vscode.workspace.workspaceFolders?.some(({ uri }) => uri.scheme !== 'file'),
      packageUri: runtime.hasDisk ? undefined : context.extensionUri.toString(),
    }),
    errorHandler: {
      // A write to a server that has just died fails before the pipe closes. By default that would stop it for good.
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => restarts.closed(),
    },
    middleware: {
      executeCommand: aroundSaveAsUtf8,
      // They are asked for after each change of text or settings, and must not be those of the wrong language.
      provideDiagnostics: async (document, ...rest) => {
        const isUri = document instanceof vscode.Uri;
        if (isOldCopy(isUri ? document : document.uri)) return undefined;
        return !isUri && (await languages.settle(document)) ? undefined : withoutPendingLineEnd(document, ...rest);
      },
    },
    diagnosticPullOptions: { onChange: true, onSave: true },
  });
  const restarts: ErrorHandler = client.createDefaultErrorHandler();
  const views = new Server(client);
  const languages: Languages = new Languages(views, context.workspaceState);
  context.subscriptions.push(
    ...registerTestInput(views, context.workspaceState, context.extensionUri),
    ...serveFiles(client),
    registerToggleComment(views),
    registerAutomatonView(views, context.extensionUri),
    ...registerCompare(views, runtime.committed),
    registerExample(context.extensionUri),
  );
  await client.start();
  context.subscriptions.push(...languages.follow(), ...registerTestExplorer(views));
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
