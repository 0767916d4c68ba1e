import { LSPClient, LSPPlugin } from '@codemirror/lsp-client';
import type { Text } from '@codemirror/state';
import type * as lsp from 'vscode-languageserver';
import type { ViewRequests } from '../../server/src/features/views';
import { messageOf } from '../src/failure';
import { withTextOnly } from './markdown';
import type { Notice } from './notice';
import { WorkerLine } from './worker-line';

interface Requests extends ViewRequests {
  'textDocument/diagnostic': [lsp.DocumentDiagnosticParams, lsp.FullDocumentDiagnosticReport];
  'textDocument/codeAction': [lsp.CodeActionParams, lsp.CodeAction[] | null];
  'textDocument/semanticTokens/full': [lsp.SemanticTokensParams, lsp.SemanticTokens | null];
  'textDocument/onTypeFormatting': [lsp.DocumentOnTypeFormattingParams, lsp.TextEdit[] | null];
}
type Params<M extends keyof Requests> = Omit<Requests[M][0], 'textDocument'>;

const CAPABILITIES: lsp.ClientCapabilities = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } },
};
/** So many deaths within a minute or two mean that starting again does not help. */
const [MOST_DEATHS, DEATHS_COUNT_MS] = [3, 120_000];
/** The line notices a dead worker, and a live one may take long. */
const PATIENCE_MS = 600_000;

/** The language server, as the page sees it. It has one document, the spec. */
export class Server {
  readonly client = new LSPClient({
    initializationOptions: { views: true },
    extensions: [{ clientCapabilities: CAPABILITIES }],
    sanitizeHTML: withTextOnly,
    timeout: PATIENCE_MS,
    notificationHandlers: { 'lexlens/private/outdated': () => (this.onOutdated(), true) },
  });
  private deaths: number[] = [];

  /** `onOutdated` is called when answers may differ though the text does not. */
  constructor(
    private readonly notice: Notice,
    private readonly onOutdated: () => void,
  ) {
    this.connect();
  }

  get hasSpec(): boolean {
    return this.client.workspace.files.length > 0;
  }

  /** Renders the server's Markdown as the spec's own hovers are rendered. */
  htmlOf(markdown: string): string {
    const view = this.client.workspace.files[0].getView();
    return (view && LSPPlugin.get(view)?.docToHTML(markdown, 'markdown')) ?? '';
  }

  /** The answer holds for the spec as it is when the answer comes: after an edit, the question is put again. */
  async ask<M extends keyof Requests>(method: M, params: Params<M>, signal?: AbortSignal): Promise<Requests[M][1]> {
    for (;;) {
      const answer = await this.askOnce(method, params, signal);
      if (answer !== undefined) return answer;
    }
  }

  /** For a question that names a place. Nothing if an edit comes before the answer. */
  async askOnce<M extends keyof Requests>(
    method: M,
    params: Params<M>,
    signal?: AbortSignal,
  ): Promise<Requests[M][1] | undefined> {
    const { client } = this;
    client.sync();
    const [file] = client.workspace.files;
    const [asked, request] = [file.doc, { ...params, textDocument: { uri: file.uri } }];
    const cancel = (): void => client.cancelRequest(request);
    signal?.addEventListener('abort', cancel);
    const [outcome] = await Promise.allSettled([client.request<unknown, Requests[M][1]>(method, request)]);
    signal?.removeEventListener('abort', cancel);
    signal?.throwIfAborted();
    client.sync();
    if (!client.workspace.files.includes(file) || file.doc !== asked) return undefined;
    if (outcome.status === 'rejected') throw new Error(messageOf(outcome.reason));
    return outcome.value;
  }

  private connect(): void {
    this.client.connect(new WorkerLine(() => this.died()));
  }

  private restart(): void {
    this.client.disconnect();
    this.connect();
    this.onOutdated();
  }

  private died(): void {
    const now = performance.now();
    this.deaths = [...this.deaths.filter((at) => now - at < DEATHS_COUNT_MS), now];
    if (this.deaths.length < MOST_DEATHS) return this.restart();
    this.deaths = [];
    this.notice.offer('The analysis keeps stopping, or could not be loaded. Your text is safe.', 'Start it again', () =>
      this.restart(),
    );
  }
}

export function offsetsOf(doc: Text, { start, end }: lsp.Range): { from: number; to: number } {
  const offsetOf = ({ line, character }: lsp.Position): number =>
    line < doc.lines ? Math.min(doc.line(line + 1).from + character, doc.line(line + 1).to) : doc.length;
  return { from: offsetOf(start), to: offsetOf(end) };
}

export function positionOf(doc: Text, offset: number): lsp.Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

/** Each call aborts the signal that the one before was given. */
export function latestOnly(): () => AbortSignal {
  let latest: AbortController | undefined;
  return () => {
    latest?.abort();
    return (latest = new AbortController()).signal;
  };
}
