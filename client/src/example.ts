import * as vscode from 'vscode';
import { command } from './specs';

/** The walkthrough's example opens as an untitled copy, so that the user can edit it freely. */
export function registerExample(extension: vscode.Uri): vscode.Disposable {
  return command('lexlens.private.openExample', async () => {
    const saved = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, 'examples/mistakes.l'));
    const example = await vscode.workspace.openTextDocument({
      language: 'lex',
      content: new TextDecoder().decode(saved),
    });
    await vscode.window.showTextDocument(example, vscode.ViewColumn.Beside);
  });
}
