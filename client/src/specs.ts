import * as vscode from 'vscode';
import { messageOf } from './failure';

/** `flex` is the id that another extension gives to the same files. */
export const SPEC_SELECTOR = [{ language: 'lex' }, { language: 'flex' }, { language: 'jflex' }];

export const SPEC_GLOB = '**/*.{l,lex,lpp,lxx,l++,flex,jflex}';

export function isSpec({ languageId }: vscode.TextDocument): boolean {
  return SPEC_SELECTOR.some(({ language }) => language === languageId);
}

export function baseName({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}

/** The file of a place: one that the spec includes, or else its own. */
export function fileOf(spec: vscode.Uri, { path }: { readonly path?: string }): vscode.Uri {
  if (path === undefined) return spec;
  // A server that reads through the editor begins each path with its escaped scheme and authority.
  const inWorkspace = /^\/[^/]*%3A[^/]*(\/.*)/.exec(path)?.[1];
  return inWorkspace === undefined ? vscode.Uri.file(path) : spec.with({ path: inWorkspace });
}

export function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => sameUri(document.uri, uri));
}

export function visibleEditorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find(({ document }) => sameUri(document.uri, uri));
}

/** The spec that a command is meant for: the one named, else the active one, else one in view. */
export async function specFor(uri?: string | vscode.Uri): Promise<vscode.TextDocument | undefined> {
  if (uri) return vscode.workspace.openTextDocument(typeof uri === 'string' ? vscode.Uri.parse(uri) : uri);
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const spec = editors.find((editor) => editor && isSpec(editor.document))?.document;
  if (!spec) void vscode.window.showInformationMessage('Open a flex or JFlex spec first.');
  return spec;
}

/** Notifications turn `[text](link)` into a link, so text from a spec must not keep that shape. */
function asPlainMessage(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

export function showFailure(error: unknown): void {
  void vscode.window.showErrorMessage(asPlainMessage(messageOf(error)));
}

/** Registers a command whose failures are shown to the user. */
export function command<A extends unknown[]>(id: string, run: (...parameters: A) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...parameters: A) => {
    try {
      await run(...parameters);
    } catch (error) {
      if (!(error instanceof vscode.CancellationError)) showFailure(error);
    }
  });
}
