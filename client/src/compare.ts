import * as vscode from 'vscode';
import { committedVersion } from './committed';
import type { Server } from './server';
import { baseName, command, specFor } from './specs';

const SCHEME = 'lexlens-diff';

/** Compares the open spec's behaviour with that of its saved or committed version, and shows the report read-only. */
export function registerCompare(server: Server): vscode.Disposable[] {
  const reports = new Map<string, string>();
  let count = 0;

  const compareWith =
    (version: string, read: (uri: vscode.Uri) => Thenable<Uint8Array>) => async (uri?: vscode.Uri) => {
      const spec = await specFor(uri);
      if (!spec) return;
      if (spec.isUntitled) throw new Error('This spec has not been saved yet, so there is nothing to compare it with.');
      const oldBase64 = Buffer.from(await read(spec.uri)).toString('base64');
      const report = await vscode.window.withProgress(
        { location: vscode.ProgressLocation.Window, title: 'Comparing behaviour' },
        () => server.ask('lexlens/private/diff', spec.uri, { oldBase64 }),
      );
      const target = vscode.Uri.from({
        scheme: SCHEME,
        path: `/${baseName(spec.uri)} against ${version}.txt`,
        query: String(++count),
      });
      reports.set(target.query, `old: ${version}\nnew: ${baseName(spec.uri)} as it is in the editor\n\n${report}`);
      await vscode.window.showTextDocument(target, { viewColumn: vscode.ViewColumn.Beside });
    };

  return [
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => reports.get(query),
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && reports.delete(uri.query)),
    command(
      'lexlens.compareWithSaved',
      compareWith('the saved version', (uri) => vscode.workspace.fs.readFile(uri)),
    ),
    command('lexlens.compareWithCommitted', compareWith('the last commit', committed)),
  ];
}

async function committed({ scheme, fsPath }: vscode.Uri): Promise<Uint8Array> {
  // A repository's own configuration can make git run programs.
  if (!vscode.workspace.isTrusted) throw new Error('Lexlens runs git only in a trusted workspace.');
  if (scheme !== 'file') throw new Error('This spec is not a file that git can read.');
  return committedVersion(fsPath);
}
