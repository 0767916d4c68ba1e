// Reads files for a server that cannot reach them itself: in a browser, or in a virtual workspace.

import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { EditorRequests } from '../../server/src/host/editor-files';
import type { Kind } from '../../server/src/host/files';
import { toByteArray, toByteString } from './bytes';

const { File, Directory, SymbolicLink } = vscode.FileType;

const kindOf = (type: vscode.FileType): Kind => (type & File ? 'file' : type & Directory ? 'folder' : 'other');

const orNull = <T>(answer: Thenable<T>): Promise<T | null> => Promise.resolve(answer).catch(() => null);

export function serveFiles(client: BaseLanguageClient): vscode.Disposable[] {
  const { fs } = vscode.workspace;
  const serve = <M extends keyof EditorRequests>(
    method: M,
    answer: (uri: vscode.Uri, params: EditorRequests[M][0]) => Promise<EditorRequests[M][1]>,
  ): vscode.Disposable =>
    client.onRequest(method, (params: EditorRequests[M][0]) => answer(vscode.Uri.parse(params.uri), params));

  return [
    serve('lexlens/private/readFolder', async (uri) => {
      const entries = await orNull(fs.readDirectory(uri));
      return (
        entries?.map(([name, type]) => ({ name, kind: kindOf(type), linked: (type & SymbolicLink) !== 0 })) ?? null
      );
    }),
    serve('lexlens/private/readFile', async (uri, { limit, stamp: known }) => {
      // The files of an extension on a web server can be read, but have no size or time.
      const { mtime, size } = (await orNull(fs.stat(uri))) ?? { mtime: Date.now(), size: 0 };
      const stamp = `${mtime} ${size}`;
      if (size > limit || stamp === known) return { stamp, size };
      const saved = await orNull(fs.readFile(uri));
      return saved && { stamp, size: saved.length, bytes: saved.length > limit ? undefined : toByteString(saved) };
    }),
    serve('lexlens/private/writeFile', async (uri, { bytes }) => {
      await fs.writeFile(uri, toByteArray(bytes));
      return null;
    }),
  ];
}
