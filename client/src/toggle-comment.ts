import * as vscode from 'vscode';
import type { Server } from './server';
import { command } from './specs';

export function registerToggleComment(server: Server): vscode.Disposable {
  return command('lexlens.toggleComment', async () => {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return;
    const { document } = editor;
    const { version } = document;
    const selections = editor.selections.map((selection) => server.client.code2ProtocolConverter.asRange(selection));
    const edits = await server.ask('lexlens/private/toggleComment', document.uri, { selections });
    if (document.version !== version) return;
    await editor.edit((builder) =>
      edits.forEach(({ range, newText }) =>
        builder.replace(server.client.protocol2CodeConverter.asRange(range), newText),
      ),
    );
  });
}
