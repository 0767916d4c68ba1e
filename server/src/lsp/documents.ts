import { type CancellationToken, TextDocuments } from 'vscode-languageserver';
import { Analyzer } from '../analysis/analyzer';
import { dialectOf } from '../dialects/dialects';
import { type Host, patiently, reporting } from '../host/host';
import { Lookups } from '../host/lookups';
import { Neighbours } from '../host/neighbours';
import { isIncludedNearby } from '../host/users';
import type { Spec } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { Rope } from '../text/rope';
import { Source } from '../text/source';
import type { Client } from './client';
import { type Identify, OpenFile } from './open-file';
import { Revision } from './revision';
import { Cancelled } from './slices';
import { type Surroundings, surroundingsOf } from './surroundings';
import { TEXT_DOCUMENTS, type TextDocument } from './text-document';

interface OpenDocument {
  /** Through this one we hear of the files that it has asked for and that have yet to arrive. */
  readonly host: Host;
  readonly awaited: Set<Promise<unknown>>;
  readonly analyzer: Analyzer;
  readonly neighbours: Neighbours;
  /** The paths of the files that it includes, or has included since it was opened. */
  readonly included: Set<string>;
  /** How often the text has changed. New surroundings make a new revision too, but move no position. */
  edits: number;
  surroundings: Promise<Surroundings>;
  lookups?: Lookups;
  /** Asked once, and only of a document with no rules section. */
  isIncludedNearby?: Promise<boolean>;
  revision?: Revision;
  latest?: Promise<Revision | undefined>;
}

type Answer<T> = (revision: Revision) => Promise<T>;

async function arrivalOf(awaited: Set<Promise<unknown>>): Promise<void> {
  const all = Promise.all(awaited);
  awaited.clear();
  await all;
}

/** The open documents, each with its newest revision. */
export class Documents {
  private readonly texts = new TextDocuments(TEXT_DOCUMENTS);
  private readonly open = new Map<string, OpenDocument>();
  /** The paths of all files that were ever included. Such a file is no spec even when its user has been closed. */
  private readonly parts = new Set<string>();
  private readonly listeners: ((uri: string, revision: Revision | undefined) => void)[] = [];
  private readonly lookupListeners: (() => void)[] = [];

  constructor(private readonly client: Client) {
    this.texts.onDidChangeContent(({ document }) => {
      const state = this.open.get(document.uri) ?? this.opened(document);
      this.open.set(document.uri, state);
      state.edits++;
      this.revise(document, state);
      this.refresh(this.usersOf(document.uri));
    });
    this.texts.onDidSave(({ document: { uri } }) => {
      const [state, path] = [this.open.get(uri), client.pathOf(uri)];
      if (path !== undefined) state?.awaited.add(client.host.files.catchUp([path]));
      this.refresh([uri]);
    });
    this.texts.onDidClose(({ document: { uri } }) => {
      const revision = this.open.get(uri)?.revision;
      if (revision) revision.superseded = true;
      this.open.delete(uri);
      for (const listener of this.listeners) listener(uri, undefined);
      this.refresh(this.usersOf(uri));
    });
    this.texts.listen(client.connection);
  }

  get uris(): string[] {
    return [...this.open.keys()];
  }

  /** A line of the newest text. */
  lineOf(uri: string, line: number): string | undefined {
    const text = this.texts.get(uri)?.text;
    return text?.slice(text.line(line).start, text.line(line + 1).start);
  }

  /** Nothing for a document that is not a file on this machine. */
  lookupsOf(uri: string): Lookups | undefined {
    return this.open.get(uri)?.lookups;
  }

  /** The other open documents that may include this one. */
  usersOf(uri: string): string[] {
    const path = this.client.pathOf(uri);
    return this.uris.filter((user) => user !== uri && path !== undefined && this.open.get(user)?.included.has(path));
  }

  /** The other open documents that this one may include. */
  includedBy(user: string): string[] {
    const included = this.open.get(user)?.included;
    return included?.size ? this.uris.filter((uri) => uri !== user && included.has(this.client.pathOf(uri) ?? '')) : [];
  }

  /**
   * Answers for a document as a file of the spec that it belongs to. That is its own, unless it has no rules section and
   * is known to be included. Then there is an answer only while a spec that includes it is open.
   */
  async withFile<T>(
    uri: string,
    revision: Revision,
    token: CancellationToken,
    answer: (file: OpenFile) => Promise<T> | T,
  ): Promise<T | undefined> {
    const [spec, path] = [await revision.spec, this.client.pathOf(uri)];
    if (spec.marker || path === undefined || !(await this.isPart(uri, path)))
      return answer(this.ownFile(uri, revision, spec));
    for (const user of this.usersOf(uri)) {
      const found = await this.withNewest(user, token, async (theirs) => {
        const whole = await theirs.spec;
        const file = whole.marker && whole.files.find((each) => each.path === path);
        return file && { value: await answer(new OpenFile(theirs, whole, file, user, this.identify)) };
      });
      if (found) return found.value;
    }
    return undefined;
  }

  ownFile(uri: string, revision: Revision, spec: Spec): OpenFile {
    return new OpenFile(revision, spec, spec.files[0], uri, this.identify);
  }

  /** The listener gets no revision when a document is closed. */
  onRevision(listener: (uri: string, revision: Revision | undefined) => void): void {
    this.listeners.push(listener);
  }

  onSave(listener: (uri: string) => void): void {
    this.texts.onDidSave(({ document }) => listener(document.uri));
  }

  /** The listener hears when one more file has been looked for. */
  onLookup(listener: () => void): void {
    this.lookupListeners.push(listener);
  }

  /** Reads the surroundings of documents again, analyses them anew, and has the client drop what it was told. */
  refresh(uris = this.uris): void {
    for (const uri of uris) {
      const [document, state] = [this.texts.get(uri), this.open.get(uri)];
      if (document && state) this.revise(document, Object.assign(state, this.lookAround(document, state)));
    }
    if (uris.length === 0) return;
    this.client.refresh('diagnostics', 'inlayHint', 'semanticTokens', 'codeLens');
    this.client.refreshViews(uris);
  }

  /** Answers from the newest revision, and starts over whenever another arrives first. Nothing if it is not open. */
  withNewest<T>(uri: string, token: CancellationToken, answer: Answer<T>): Promise<T | undefined> {
    return this.answerUnless(() => token.isCancellationRequested, uri, answer);
  }

  /** The same for the text as it is at this call, to which a request's positions belong. An edit throws `Cancelled`. */
  withThisText<T>(uri: string, token: CancellationToken, answer: Answer<T>): Promise<T | undefined> {
    const state = this.open.get(uri);
    const edits = state?.edits;
    const hasChanged = (): boolean => this.open.get(uri) !== state || state?.edits !== edits;
    return this.answerUnless(() => token.isCancellationRequested || hasChanged(), uri, answer);
  }

  /** The same with a test of the caller's for when the answer is of no more use. */
  async answerUnless<T>(isOver: () => boolean, uri: string, answer: Answer<T>): Promise<T | undefined> {
    while (!isOver()) {
      const latest = this.open.get(uri)?.latest;
      const revision = await latest;
      if (isOver() || latest !== this.open.get(uri)?.latest) continue;
      if (!revision) return undefined;
      try {
        const result = await answer(revision);
        if (!revision.superseded && !isOver()) return result;
      } catch (error) {
        if (!(error instanceof Cancelled && revision.superseded)) throw error;
      }
    }
    throw new Cancelled();
  }

  private isPart(uri: string, path: string): Promise<boolean> | boolean {
    const state = this.open.get(uri);
    if (this.parts.has(path) || !state) return this.parts.has(path);
    return (state.isIncludedNearby ??= patiently(this.client.host, (host) =>
      isIncludedNearby(host, path, this.client.roots),
    ));
  }

  private textAt(path: string): TextDocument | undefined {
    return this.texts.all().find(({ uri }) => this.client.pathOf(uri) === path);
  }

  private readonly identify = (path: string): ReturnType<Identify> => {
    const { uri = this.client.host.files.uriOf(path), version = null } = this.textAt(path) ?? {};
    return { uri, version };
  };

  private opened(document: TextDocument): OpenDocument {
    const included = new Set<string>();
    const readOpen = (path: string): string | undefined => {
      included.add(path);
      this.parts.add(path);
      return this.textAt(path)?.text.whole;
    };
    const awaited = new Set<Promise<unknown>>();
    const host = reporting(this.client.host, (arrival) => this.waitFor(document.uri, awaited, arrival));
    const neighbours = new Neighbours(host, this.client.pathOf(document.uri), {
      languageId: document.languageId,
      readOpen,
    });
    // Nothing was watched on this document's behalf while it was closed.
    awaited.add(host.files.catchUp());
    const lasting = { host, awaited, neighbours };
    return { ...lasting, analyzer: new Analyzer(), included, edits: 0, ...this.lookAround(document, lasting) };
  }

  /** What is being worked out lacks a file, so none of it may be shown. It is begun again once the step in hand is over. */
  private waitFor(uri: string, awaited: Set<Promise<unknown>>, arrival: Promise<unknown>): void {
    const revision = this.open.get(uri)?.revision;
    if (revision) revision.superseded = true;
    if (awaited.size === 0) queueMicrotask(() => this.refresh([uri]));
    awaited.add(arrival);
  }

  private lookAround(
    document: TextDocument,
    { host, awaited, neighbours }: Pick<OpenDocument, 'host' | 'awaited' | 'neighbours'>,
  ): Pick<OpenDocument, 'surroundings' | 'lookups'> {
    const path = this.client.pathOf(document.uri);
    const onNew = (): void => this.lookupListeners.forEach((listener) => listener());
    const lookups = path === undefined ? undefined : new Lookups(host.files, path, onNew);
    const isStale = (): boolean => awaited.size > 0 || this.open.get(document.uri)?.surroundings !== surroundings;
    const surroundings: Promise<Surroundings> = arrivalOf(awaited).then(() =>
      surroundingsOf(this.client, host, document, neighbours, lookups, isStale),
    );
    return { lookups, surroundings };
  }

  private revise(document: TextDocument, state: OpenDocument): void {
    const { uri } = document;
    if (state.revision) state.revision.superseded = true;
    const latest = (state.latest = state.surroundings.then(({ settings, codec, savedForm }) => {
      if (this.open.get(uri)?.latest !== latest) return undefined;
      // Of a file past the limit, the parser needs only enough to see that it is.
      const text =
        document.text.length > LIMITS.specBytes ? Rope.of(document.text.slice(0, LIMITS.specBytes + 1)) : document.text;
      const source = new Source(text.encoded(codec), codec, savedForm);
      const revision = (state.revision = new Revision(
        source,
        dialectOf({ text: source, path: uri, chosen: settings.dialect, languageId: document.languageId }),
        document.version,
        settings,
        state.analyzer,
        this.client,
      ));
      for (const listener of this.listeners) listener(uri, revision);
      return revision;
    }));
  }
}
