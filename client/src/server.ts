import * as vscode from 'vscode';
import { type BaseLanguageClient, State } from 'vscode-languageclient';
import type { Outdated, ViewRequests } from '../../server/src/features/views';
import { openDocumentOf, sameUri } from './specs';

type Params<M extends keyof ViewRequests> = Omit<ViewRequests[M][0], 'textDocument'>;

/** The parameters that mean something only in the text that they were taken from. */
const PLACES = ['position', 'selections', 'indexes'];

/** The language server, as the views see it. */
export class Server {
  private readonly outdated = new vscode.EventEmitter<vscode.Uri>();

  constructor(readonly client: BaseLanguageClient) {
    client.onNotification('lexlens/private/outdated', ({ uris }: Outdated) => {
      for (const uri of uris) this.outdated.fire(client.protocol2CodeConverter.asUri(uri));
    });
  }

  /**
   * Asks about a spec. The answer holds for its text as it is when the answer comes: after an edit the question is put again,
   * or ends in a `CancellationError` if it names a place.
   */
  async ask<M extends keyof ViewRequests>(
    method: M,
    spec: vscode.Uri,
    params: Params<M>,
    token?: vscode.CancellationToken,
  ): Promise<ViewRequests[M][1]> {
    const namesPlace = Object.entries(params).some(([key, value]) => PLACES.includes(key) && value !== undefined);
    for (;;) {
      const document = await opened(spec);
      const { version } = document;
      const request = {
        ...params,
        textDocument: this.client.code2ProtocolConverter.asTextDocumentIdentifier(document),
      };
      const answer: Promise<ViewRequests[M][1]> = token
        ? this.client.sendRequest(method, request, token)
        : this.client.sendRequest(method, request);
      await Promise.allSettled([answer]);
      if (document.version === version && !document.isClosed) return answer;
      if (namesPlace) throw new vscode.CancellationError();
    }
  }

  /** Fires when answers about a spec may differ though its text does not: a header or a setting has changed. */
  onOutdated(spec: vscode.Uri, listener: () => void): vscode.Disposable {
    return this.outdated.event((uri) => sameUri(uri, spec) && listener());
  }

  /** Fires when the server has started, also after a crash, so that views can refresh. */
  onStart(listener: () => void): vscode.Disposable {
    // The client tells the server about open documents just after it reports the new state.
    return this.client.onDidChangeState(({ newState }) => newState === State.Running && setTimeout(listener, 500));
  }
}

/** VS Code closes documents that are out of sight, so a spec is opened again if need be. */
async function opened(spec: vscode.Uri): Promise<vscode.TextDocument> {
  const open = openDocumentOf(spec);
  // Opening an untitled document that was closed would make a new, empty one.
  if (!open && spec.scheme === 'untitled') throw new Error('The spec was closed without being saved.');
  return open ?? vscode.workspace.openTextDocument(spec);
}

/** Runs one refresh at a time. Calls that come during a refresh cancel it and lead to one more. */
export function refresher(
  refresh: (token: vscode.CancellationToken) => Promise<void>,
  onFailure: (error: unknown) => void,
): () => void {
  let running: vscode.CancellationTokenSource | undefined;
  const run = (): void => {
    if (running) return running.cancel();
    const source = (running = new vscode.CancellationTokenSource());
    void refresh(source.token)
      .catch((error: unknown) => source.token.isCancellationRequested || onFailure(error))
      .finally(() => {
        running = undefined;
        if (source.token.isCancellationRequested) run();
        source.dispose();
      });
  };
  return run;
}
