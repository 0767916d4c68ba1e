import * as vscode from 'vscode';

const SCHEME = 'lexlens-old';

/** Such a copy is there to be read. Its findings and its tests are not the workspace's. */
export function isOldCopy({ scheme }: vscode.Uri): boolean {
  return scheme === SCHEME;
}

/** Read-only copies of earlier versions. A text is kept for as long as its document is open. */
export class OldCopies {
  private readonly texts = new Map<string, string>();
  private count = 0;

  register(): vscode.Disposable[] {
    return [
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        provideTextDocumentContent: (uri) => this.texts.get(uri.toString()),
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri, isClosed }) => isClosed && this.texts.delete(uri.toString())),
    ];
  }

  async open(spec: vscode.Uri, text: string): Promise<vscode.TextDocument> {
    const path = spec.path.replace(/(\.[^./]*)?$/, ' (old)$1');
    const known = [...this.texts].find(([key, each]) => each === text && vscode.Uri.parse(key).path === path);
    const uri = known
      ? vscode.Uri.parse(known[0])
      : vscode.Uri.from({ scheme: SCHEME, path, query: `${++this.count}` });
    this.texts.set(uri.toString(), text);
    return vscode.workspace.openTextDocument(uri);
  }
}
