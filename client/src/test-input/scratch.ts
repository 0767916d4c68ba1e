// A typed sample is a file of a scheme of our own, saved into the workspace's state at every change. An untitled
// document would ask to be saved when it is closed. The file's address names its spec, so a restored editor finds it.

import * as vscode from 'vscode';
import { baseName, sameUri } from '../specs';

const SCHEME = 'lexlens-input';
/** The manifest gives files of this name their language. */
const NAME = 'Test input';

export type Purpose = '@test' | 'replay' | 'difference';

interface Stored {
  readonly text: string;
  readonly mtime: number;
  readonly startCondition?: string;
}

export function isScratch({ scheme }: vscode.Uri): boolean {
  return scheme === SCHEME;
}

export function specOf({ query }: vscode.Uri): vscode.Uri {
  return vscode.Uri.parse(new URLSearchParams(query).get('spec') ?? '');
}

function isCopy(uri: vscode.Uri): boolean {
  return isScratch(uri) && new URLSearchParams(uri.query).has('copy');
}

/** Whether each character of the sample stands for one byte. */
export function isBytewise(uri: vscode.Uri): boolean {
  return isScratch(uri) && new URLSearchParams(uri.query).has('bytewise');
}

function openScratch(folder: string, query: Record<string, string>): Thenable<vscode.TextDocument> {
  return vscode.workspace.openTextDocument(
    vscode.Uri.from({ scheme: SCHEME, path: `/${folder}/${NAME}`, query: new URLSearchParams(query).toString() }),
  );
}

/** The sample that is kept for a spec. */
export function openSampleOf(spec: vscode.Uri): Thenable<vscode.TextDocument> {
  return openScratch(baseName(spec), { spec: spec.toString() });
}

/** A sample that holds the text of a test, a replay or a difference, and lasts until it is closed. What the user has typed is never overwritten. */
export async function openCopy(
  spec: vscode.Uri,
  purpose: Purpose,
  text: string,
  bytewise = false,
): Promise<vscode.TextDocument> {
  const folder = `${baseName(spec)} ${purpose}`;
  const existing = vscode.workspace.textDocuments.find(
    (each) =>
      isCopy(each.uri) &&
      sameUri(specOf(each.uri), spec) &&
      each.uri.path === `/${folder}/${NAME}` &&
      isBytewise(each.uri) === bytewise &&
      each.getText() === text,
  );
  if (existing) return existing;
  const copy = await openScratch(folder, {
    spec: spec.toString(),
    copy: String(Date.now()),
    ...(bytewise && { bytewise: '' }),
  });
  const edit = new vscode.WorkspaceEdit();
  edit.set(copy.uri, [
    vscode.TextEdit.setEndOfLine(text.includes('\r\n') ? vscode.EndOfLine.CRLF : vscode.EndOfLine.LF),
    vscode.TextEdit.insert(new vscode.Position(0, 0), text),
  ]);
  await vscode.workspace.applyEdit(edit);
  return copy;
}

function refuse(): never {
  throw vscode.FileSystemError.NoPermissions('A test input belongs to its spec. Use Save As to make a file of it.');
}

/** Every sample exists, and is empty until it is written. */
export class ScratchFiles implements vscode.FileSystemProvider {
  readonly onDidChangeFile = new vscode.EventEmitter<vscode.FileChangeEvent[]>().event;
  readonly createDirectory = refuse;
  readonly delete = refuse;
  readonly rename = refuse;

  constructor(private readonly state: vscode.Memento) {}

  register(): vscode.Disposable[] {
    return [
      vscode.workspace.registerFileSystemProvider(SCHEME, this, { isCaseSensitive: true }),
      vscode.workspace.onDidChangeTextDocument(
        ({ document }) => isScratch(document.uri) && document.isDirty && document.save(),
      ),
      vscode.workspace.onDidCloseTextDocument(
        ({ uri, isClosed }) => isClosed && isCopy(uri) && this.state.update(uri.toString(), undefined),
      ),
    ];
  }

  startConditionOf(uri: vscode.Uri): string | undefined {
    return this.stored(uri).startCondition;
  }

  setStartCondition(uri: vscode.Uri, startCondition: string | undefined): void {
    if (isScratch(uri)) this.store(uri, { startCondition });
  }

  stat(uri: vscode.Uri): vscode.FileStat {
    const type = baseName(uri) === NAME ? vscode.FileType.File : vscode.FileType.Directory;
    return { type, ctime: 0, mtime: this.stored(uri).mtime, size: this.readFile(uri).length };
  }

  readFile(uri: vscode.Uri): Uint8Array {
    // VS Code would take a file with a NUL for binary, and never open the sample again.
    return new TextEncoder().encode(this.stored(uri).text.replaceAll('\0', '␀'));
  }

  writeFile(uri: vscode.Uri, content: Uint8Array): void {
    this.store(uri, { text: new TextDecoder().decode(content), mtime: Date.now() });
  }

  readDirectory(): [] {
    return [];
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  private stored(uri: vscode.Uri): Stored {
    return this.state.get<Stored>(uri.toString(), { text: '', mtime: 0 });
  }

  private store(uri: vscode.Uri, change: Partial<Stored>): void {
    void this.state.update(uri.toString(), { ...this.stored(uri), ...change });
  }
}
