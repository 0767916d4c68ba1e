// Changes outside a document's text that its analysis depends on: settings, samples, and the saved file itself.

import { DidChangeConfigurationNotification, DidChangeWatchedFilesNotification } from 'vscode-languageserver/node';
import { GRAMMAR_NAME } from '../../host/grammars';
import { SETTINGS_FILE } from '../../host/project-settings';
import type { Server } from '../requests';

export function refreshDocuments({ client, documents }: Server, uris = documents.uris): void {
  const { workspace, connection } = client;
  for (const uri of uris) documents.refresh(uri);
  if (uris.length === 0) return;
  const ask = (supported: boolean | undefined, request: () => Promise<void> | void): void =>
    void (supported && Promise.resolve(request()).catch(() => undefined));
  ask(workspace.diagnostics?.refreshSupport, () => connection.languages.diagnostics.refresh());
  ask(workspace.inlayHint?.refreshSupport, () => connection.languages.inlayHint.refresh());
  ask(workspace.semanticTokens?.refreshSupport, () => connection.languages.semanticTokens.refresh());
}

export function watchChanges(server: Server): void {
  const { client, documents } = server;
  const { connection } = client;

  connection.onInitialized(() => {
    const { didChangeConfiguration, didChangeWatchedFiles } = client.workspace;
    const failed = (error: unknown): void => client.logFailure('watching for changes', error);
    if (didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type, { section: 'lexlens' }).catch(failed);
    // A sample can have any name.
    if (didChangeWatchedFiles?.dynamicRegistration)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch(failed);
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    client.pushedSettings = (settings as { lexlens?: object } | null)?.lexlens;
    refreshDocuments(server);
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const names = changes.map(({ uri }) => decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1)));
    const isAffected = (uri: string): boolean => {
      const text = documents.textOf(uri);
      const mayBeNamed = (name: string): boolean =>
        GRAMMAR_NAME.test(name) || (text.includes('@test') && text.includes(`${name}"`));
      return (
        changes.some((change) => change.uri === uri) || names.some((name) => name === SETTINGS_FILE || mayBeNamed(name))
      );
    };
    refreshDocuments(server, documents.uris.filter(isAffected));
  });
}
