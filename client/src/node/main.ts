import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { start } from '../extension';
import { committedVersion } from './committed';

export { deactivate } from '../extension';

async function committed({ scheme, fsPath }: vscode.Uri): Promise<Uint8Array> {
  // A repository's own configuration can make git run programs.
  if (!vscode.workspace.isTrusted) throw new Error('Lexlens runs git only in a trusted workspace.');
  if (scheme !== 'file') throw new Error('This spec is not a file that git can read.');
  return committedVersion(fsPath);
}

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio };
  return start(context, {
    connect: (options) => new LanguageClient('lexlens', 'Lexlens', server, options),
    hasDisk: true,
    committed,
  });
}
