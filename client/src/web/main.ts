import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { start } from '../extension';

export { deactivate } from '../extension';

const NO_GIT =
  'Comparing with the committed version needs git, which a browser does not have. Compare with the saved version instead.';

export function activate(context: vscode.ExtensionContext): Promise<void> {
  let worker: Worker | undefined;
  context.subscriptions.push({ dispose: () => worker?.terminate() });

  /** A file of the extension may have no address from which a worker can start. */
  async function startServer(): Promise<MessageTransports> {
    const bundle = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'dist/worker.js'));
    worker?.terminate();
    worker = new Worker(URL.createObjectURL(new Blob([new Uint8Array(bundle)])));
    // VS Code wraps the constructor, so the library would not know this for a worker.
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  }

  return start(context, {
    connect: (options) => new LanguageClient('lexlens', 'Lexlens', startServer, options),
    hasDisk: false,
    committed: () => Promise.reject(new Error(NO_GIT)),
  });
}
