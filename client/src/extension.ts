import * as vscode from 'vscode';
import { ErrorAction, type ErrorHandler, LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { registerAutomatonView } from './automaton/panel';
import { registerCompare } from './compare/commands';
import { isOldCopy } from './compare/old-copies';
import { registerExample } from './example';
import { withoutPendingLineEnd } from './final-newline';
import { Languages } from './languages';
import { aroundSaveAsUtf8 } from './save-as-utf8';
import { Server } from './server';
import { SPEC_SELECTOR } from './specs';
import { registerTestExplorer } from './test-explorer/discovery';
import { registerTestInput } from './test-input/commands';
import { registerToggleComment } from './toggle-comment';

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio };
  client = new LanguageClient('lexlens', 'Lexlens', server, {
    documentSelector: SPEC_SELECTOR,
    initializationOptions: { views: true },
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
    registerToggleComment(views),
    registerAutomatonView(views, context.extensionUri),
    ...registerCompare(views),
    registerExample(context.extensionUri),
  );
  await client.start();
  context.subscriptions.push(...languages.follow(), ...registerTestExplorer(views));
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
