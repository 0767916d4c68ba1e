// VS Code picks a language by a file's name. That is not enough for `.flex`, which flex and JFlex share, nor for a file
// that a spec includes, which can have any name.

import * as vscode from 'vscode';
import type { Included } from '../../server/src/features/views';
import type { Server } from './server';
import { isSpec } from './specs';

const CHOSEN = 'chosenLanguages';
const MOST_CHOSEN = 100;

function isAssociatedByUser({ uri, languageId }: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration('files', uri).get<Record<string, string>>('associations', {});
  return Object.entries(associations).some(([pattern, id]) => id === languageId && /(?:\.flex|\*)$/i.test(pattern));
}

/** Gives documents the language that the server finds for them, until the user chooses one. */
export class Languages {
  /** The language that each document of ours had when we last saw or set it. Any other is the user's choice. */
  private readonly expected = new Map<string, string>();
  private readonly included = new Map<string, string>();

  constructor(
    private readonly server: Server,
    private readonly state: vscode.Memento,
  ) {
    server.client.onNotification('lexlens/private/included', ({ uris, languageId }: Included) => {
      for (const uri of uris) this.included.set(server.client.protocol2CodeConverter.asUri(uri).toString(), languageId);
      for (const document of vscode.workspace.textDocuments) void this.settle(document);
    });
  }

  /** Call this once the server runs. */
  follow(): vscode.Disposable[] {
    for (const document of vscode.workspace.textDocuments) void this.settle(document);
    return [
      vscode.workspace.onDidOpenTextDocument((document) => {
        this.noteChoice(document);
        return this.settle(document);
      }),
      // A change of language comes as a close and an open, after which the document is not closed.
      vscode.workspace.onDidCloseTextDocument(({ uri, isClosed }) => isClosed && this.expected.delete(uri.toString())),
    ];
  }

  /** Whether the document's language had to change. */
  async settle(document: vscode.TextDocument): Promise<boolean> {
    const [key, before] = [document.uri.toString(), document.languageId];
    try {
      const wanted = await this.wantedFor(document);
      if (wanted === undefined || wanted === before) return false;
      if (document.languageId !== before || this.expected.get(key) === wanted) return true;
      this.expected.set(key, wanted);
      await vscode.languages.setTextDocumentLanguage(document, wanted);
      return true;
    } catch {
      return false; // The document was closed, or the server is restarting.
    }
  }

  /** VS Code keeps a choice over a reload, but does not tell it from its own guess. */
  private get chosen(): [uri: string, languageId: string][] {
    return this.state.get(CHOSEN, []);
  }

  private noteChoice({ uri, languageId }: vscode.TextDocument): void {
    const key = uri.toString();
    if ((this.expected.get(key) ?? languageId) === languageId) return;
    this.expected.set(key, languageId);
    const others = this.chosen.filter(([each]) => each !== key).slice(-MOST_CHOSEN);
    void this.state.update(CHOSEN, [...others, [key, languageId]]);
  }

  private async wantedFor(document: vscode.TextDocument): Promise<string | undefined> {
    const { uri, languageId } = document;
    const key = uri.toString();
    if (this.chosen.some(([each, id]) => each === key && id === languageId)) return undefined;
    if (languageId === 'plaintext') return this.included.get(key);
    // `flex` is another extension's language, with colours of its own.
    if (!/\.flex$/i.test(uri.path) || !isSpec(document) || languageId === 'flex') return undefined;
    if (!this.expected.has(key)) this.expected.set(key, languageId);
    return isAssociatedByUser(document) ? undefined : this.server.ask('lexlens/private/language', uri, {});
  }
}
