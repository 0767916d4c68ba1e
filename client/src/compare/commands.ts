import * as vscode from 'vscode';
import { toByteString } from '../bytes';
import type { Runtime } from '../extension';
import type { Server } from '../server';
import { command, specFor } from '../specs';
import { DifferencesView } from './view';

/** Compares the open spec's behaviour with that of its saved or committed version. */
export function registerCompare(server: Server, committed: Runtime['committed']): vscode.Disposable[] {
  const view = new DifferencesView(server);

  const compareWith =
    (version: () => string, read: (uri: vscode.Uri) => Thenable<Uint8Array>) => async (uri?: vscode.Uri) => {
      const spec = await specFor(uri);
      if (!spec) return;
      if (spec.isUntitled) throw new Error('This spec has not been saved yet, so there is nothing to compare it with.');
      const bytes = toByteString(await read(spec.uri));
      await view.compare({ spec: spec.uri, version: version(), oldBase64: btoa(bytes) });
    };

  // The list keeps its old version when the file is saved again.
  const time = (): string => new Date().toLocaleTimeString(vscode.env.language, { timeStyle: 'short' });
  return [
    ...view.register(),
    command(
      'lexlens.compareWithSaved',
      compareWith(
        () => `the saved version as of ${time()}`,
        (uri) => vscode.workspace.fs.readFile(uri),
      ),
    ),
    command(
      'lexlens.compareWithCommitted',
      compareWith(() => 'the last commit', committed),
    ),
  ];
}
