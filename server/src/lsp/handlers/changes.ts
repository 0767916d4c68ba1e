// Changes in the editor that every analysis depends on: its settings and its folders.

import { DidChangeConfigurationNotification, DidChangeWorkspaceFoldersNotification } from 'vscode-languageserver';
import type { Server } from '../requests';

export function watchChanges({ client, documents }: Server): void {
  const { connection } = client;

  connection.onInitialized(() => {
    // While it initializes, the library puts in a handler of its own.
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      client.changeFolders(event);
      client.announce('settings');
    });
    if (client.workspace.didChangeConfiguration?.dynamicRegistration)
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: 'lexlens' })
        .catch((error: unknown) => client.logFailure('watching the settings', error));
    client.announce('initialized');
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    client.pushedSettings = (settings as { lexlens?: object } | null)?.lexlens;
    client.announce('settings');
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const paths = changes.flatMap(({ uri }) => client.pathOf(uri) ?? []);
    void client.host.files.catchUp(paths).then(() => client.announce('files', changes));
  });
  client.on('settings', () => documents.refresh());
}
