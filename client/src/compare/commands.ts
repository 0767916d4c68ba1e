import * as vscode from 'vscode';
import type { Server } from '../server';
import { command, specFor } from '../specs';
import { committedVersion } from './committed';
import { DifferencesView } from './view';

/** Compares the open spec's behaviour with that of its saved or committed version. */
export function registerCompare(server: Server): vscode.Disposable[] {
  const view = new DifferencesView(server);

  const compareWith =
    (version: () => string, read: (uri: vscode.Uri) => Thenable<Uint8Array>) => async (uri?: vscode.Uri) => {
      const spec = await specFor(uri);
      if (!spec) return;
      if (spec.isUntitled) throw new Error('This spec has not been saved yet, so there is nothing to compare it with.');
      const bytes = Array.from(await read(spec.uri), (byte) => String.fromCharCode(byte)).join('');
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

async function committed({ scheme, fsPath }: vscode.Uri): Promise<Uint8Array> {
  // A repository's own configuration can make git run programs.
  if (!vscode.workspace.isTrusted) throw new Error('Lexlens runs git only in a trusted workspace.');
  if (scheme !== 'file') throw new Error('This spec is not a file that git can read.');
  return committedVersion(fsPath);
}
