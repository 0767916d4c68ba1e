import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { Server } from './server';
import { SPEC_SELECTOR } from './specs';
import { registerTestInput } from './test-input/commands';

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio };
  client = new LanguageClient('lexlens', 'Lexlens', server, {
    documentSelector: SPEC_SELECTOR,
    initializationOptions: { views: true },
    diagnosticPullOptions: { onChange: true, onSave: true },
  });
  context.subscriptions.push(...registerTestInput(new Server(client)));
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
