import * as vscode from 'vscode';
import { isOldCopy } from '../compare/old-copies';
import type { Server } from '../server';
import { baseName, isSpec, openDocumentOf, SPEC_GLOB } from '../specs';
import { listTests } from './listing';
import { addRunProfiles } from './runs';

const MOST_SPECS = 500;

/** Keeps the Test Explorer's tree in step with the `@test` comments. A spec is an item, and its tests are its children. */
export function registerTestExplorer(server: Server): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('lexlens', 'Lexlens');

  async function update(uri: vscode.Uri, text: string): Promise<void> {
    const id = uri.toString();
    const tests = text.includes('@test') ? await listTests(server, uri) : [];
    if (tests.length === 0) return controller.items.delete(id);
    const file = controller.items.get(id) ?? controller.createTestItem(id, baseName(uri), uri);
    controller.items.add(file);
    file.children.replace(
      tests.map(({ id, label, range }) => {
        const item = file.children.get(id) ?? controller.createTestItem(id, label, uri);
        // `$(name)` in a label would be drawn as an icon.
        return Object.assign(item, { label: label.replaceAll('$(', '$\u200b('), range });
      }),
    );
  }

  // While the server restarts the tree stays as it was, and is brought up to date afterwards.
  const quietly = (work: Promise<unknown>): Promise<unknown> =>
    work.catch((error: unknown) => server.client.warn('Could not list tests', error, false));
  const fromDocument = (document: vscode.TextDocument): Promise<unknown> =>
    quietly(
      isSpec(document) && document.uri.scheme !== 'git' && !isOldCopy(document.uri)
        ? update(document.uri, document.getText())
        : Promise.resolve(),
    );
  const fromFile = async (uri: vscode.Uri): Promise<void> => {
    const open = openDocumentOf(uri);
    await update(uri, open?.getText() ?? new TextDecoder().decode(await vscode.workspace.fs.readFile(uri)));
  };
  const fromOpenDocuments = (): Promise<unknown> => Promise.all(vscode.workspace.textDocuments.map(fromDocument));
  const fromWorkspace = async (): Promise<void> => {
    for (const uri of await vscode.workspace.findFiles(SPEC_GLOB, undefined, MOST_SPECS)) await quietly(fromFile(uri));
  };

  controller.resolveHandler = (item) => (item ? undefined : fromWorkspace());
  controller.refreshHandler = fromWorkspace;
  addRunProfiles(controller, server);
  void fromOpenDocuments();
  const watcher = vscode.workspace.createFileSystemWatcher(SPEC_GLOB);
  return [
    controller,
    watcher,
    watcher.onDidCreate((uri) => quietly(fromFile(uri))),
    watcher.onDidChange((uri) => quietly(fromFile(uri))),
    watcher.onDidDelete((uri) => controller.items.delete(uri.toString())),
    vscode.workspace.onDidChangeWorkspaceFolders(() => {
      for (const [id, { uri }] of controller.items)
        if (uri && !vscode.workspace.getWorkspaceFolder(uri) && !openDocumentOf(uri)) controller.items.delete(id);
      return fromWorkspace();
    }),
    server.onStart(() => void fromOpenDocuments()),
    vscode.workspace.onDidOpenTextDocument(fromDocument),
    vscode.workspace.onDidChangeTextDocument(({ document }) => fromDocument(document)),
    vscode.workspace.onDidCloseTextDocument(
      ({ uri, isUntitled }) => isUntitled && controller.items.delete(uri.toString()),
    ),
  ];
}
