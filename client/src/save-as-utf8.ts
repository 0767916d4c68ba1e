import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';
import { showFailure } from './specs';

/** VS Code takes the encoding from 1.100 on. Earlier versions ignore it, and detect the new encoding themselves. */
type Reopen = (uri: vscode.Uri, options: { encoding: string }) => Thenable<vscode.TextDocument>;

/**
 * The server's fix rewrites the saved file. So unsaved edits are saved first, and afterwards the editor must forget the
 * old encoding, or its next save would bring that back.
 */
export const aroundSaveAsUtf8: Middleware['executeCommand'] = async (command, values, next): Promise<unknown> => {
  if (command !== 'lexlens.private.saveAsUtf8') return next(command, values);
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(String(values[0])));
  if (document.isDirty && !(await document.save())) return undefined;
  try {
    await next(command, values);
    return await (vscode.workspace.openTextDocument as Reopen)(document.uri, { encoding: 'utf8' });
  } catch (error) {
    return showFailure(error);
  }
};
