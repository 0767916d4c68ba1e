import { type CancellationToken, LSPErrorCodes, ResponseError, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Analyzer } from '../analysis/analyzer';
import { LIMITS } from '../text/limits';
import { Source } from '../text/source';
import type { Client } from './client';
import { Revision } from './revision';
import { Cancelled } from './slices';
import { type Surroundings, surroundingsOf } from './surroundings';

interface OpenDocument {
  readonly analyzer: Analyzer;
  surroundings: Promise<Surroundings>;
  revision?: Revision;
  latest?: Promise<Revision | undefined>;
}

/** The open documents, each with its newest revision. */
export class Documents {
  private readonly texts = new TextDocuments(TextDocument);
  private readonly open = new Map<string, OpenDocument>();
  private readonly listeners: ((uri: string, revision: Revision | undefined) => void)[] = [];

  constructor(private readonly client: Client) {
    this.texts.onDidChangeContent(({ document }) => this.revise(document));
    this.texts.onDidSave(({ document }) => this.refresh(document.uri));
    this.texts.onDidClose(({ document: { uri } }) => {
      const revision = this.open.get(uri)?.revision;
      if (revision) revision.superseded = true;
      this.open.delete(uri);
      for (const listener of this.listeners) listener(uri, undefined);
    });
    this.texts.listen(client.connection);
  }

  get uris(): string[] {
    return [...this.open.keys()];
  }

  textOf(uri: string): string {
    return this.texts.get(uri)?.getText() ?? '';
  }

  /** The listener gets no revision when a document is closed. */
  onRevision(listener: (uri: string, revision: Revision | undefined) => void): void {
    this.listeners.push(listener);
  }

  /** Reads a document's settings and saved form again, and analyses it anew. */
  refresh(uri: string): void {
    const [document, state] = [this.texts.get(uri), this.open.get(uri)];
    if (!document || !state) return;
    state.surroundings = surroundingsOf(this.client, document);
    this.revise(document);
  }

  /** The newest revision. Nothing if the document is not open. */
  async current(uri: string): Promise<Revision | undefined> {
    for (;;) {
      const latest = this.open.get(uri)?.latest;
      const revision = await latest;
      if (latest === this.open.get(uri)?.latest) return revision;
    }
  }

  /** Answers from the newest revision, and starts over whenever an edit arrives first. */
  async withNewest<T>(
    uri: string,
    token: CancellationToken,
    answer: (revision: Revision) => Promise<T>,
  ): Promise<T | undefined> {
    for (;;) {
      const revision = await this.current(uri);
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled');
      if (!revision) return undefined;
      try {
        const result = await answer(revision);
        if (!revision.superseded) return result;
      } catch (error) {
        if (!(error instanceof Cancelled)) throw error;
      }
    }
  }

  private revise(document: TextDocument): void {
    const { uri } = document;
    const state = this.open.get(uri) ?? {
      analyzer: new Analyzer(),
      surroundings: surroundingsOf(this.client, document),
    };
    this.open.set(uri, state);
    if (state.revision) state.revision.superseded = true;
    const latest = (state.latest = state.surroundings.then(({ settings, codec, savedForm }) => {
      if (this.open.get(uri)?.latest !== latest) return undefined;
      // Of a file past the limit, the parser needs only enough to see that it is.
      const source = Source.fromText(document.getText().slice(0, LIMITS.specBytes + 1), codec, savedForm);
      const revision = (state.revision = new Revision(
        source,
        document.version,
        settings,
        state.analyzer,
        this.client.logFailure,
      ));
      for (const listener of this.listeners) listener(uri, revision);
      return revision;
    }));
  }
}
