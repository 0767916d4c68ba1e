import {
  CancellationToken,
  type Diagnostic as LspDiagnostic,
  type DocumentDiagnosticParams,
  DocumentDiagnosticReportKind,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver';
import { type Diagnostic, earlyDiagnostics } from '../../checks/run';
import { toDiagnostics } from '../convert';
import type { OpenFile } from '../open-file';
import { guarded, type Server, uriOf } from '../requests';
import type { Revision } from '../revision';
import { Cancelled, delay } from '../slices';

/** Errors go out alone only if the rest takes longer than this, so that warnings do not flicker on every keystroke. */
const ERRORS_FIRST_MS = 15;
const PROGRESS_AFTER_MS = 500;

export function serveDiagnostics(server: Server): void {
  const { client, documents, closed } = server;
  const { connection } = client;
  /** The documents for which the client may still be showing errors. */
  const withErrors = new Set<string>();

  const asSaved = (uri: string): LspDiagnostic[] => closed.reportOf(client.pathOf(uri))?.items ?? [];

  function converted(uri: string, open: OpenFile, diagnostics: readonly Diagnostic[]): LspDiagnostic[] {
    if (diagnostics.some(({ severity }) => severity === 'error')) withErrors.add(uri);
    return toDiagnostics(client, open, diagnostics);
  }

  async function complete(uri: string, open: OpenFile): Promise<LspDiagnostic[]> {
    const diagnostics = await open.revision.diagnostics;
    withErrors.delete(uri);
    return converted(uri, open, diagnostics);
  }

  /** The errors alone, if there are some to show or to take back and the rest is slow to come. */
  async function errorsFirst(uri: string, open: OpenFile): Promise<LspDiagnostic[] | undefined> {
    const { spec, revision } = open;
    const early = earlyDiagnostics(spec, revision.settings);
    if (early.length === 0 && !withErrors.has(uri)) return undefined;
    const isSlow = await Promise.race([
      revision.diagnostics.then(() => false),
      delay(ERRORS_FIRST_MS).then(() => true),
    ]);
    return isSlow ? converted(uri, open, early) : undefined;
  }

  /** A client may take a pulled answer as final. Only our own extension is sure to ask again when told to. */
  async function pull(uri: string, open: OpenFile): Promise<LspDiagnostic[]> {
    const asksAgain = client.hasViews && client.workspace.diagnostics?.refreshSupport;
    const errors = asksAgain && (await errorsFirst(uri, open));
    if (!errors) return complete(uri, open);
    open.revision.diagnostics.then(() => client.refresh('diagnostics'), logUnlessCancelled);
    return errors;
  }

  async function push(uri: string, revision: Revision): Promise<void> {
    const send = async (diagnostics: LspDiagnostic[] | undefined): Promise<void> => {
      if (diagnostics && !revision.superseded && client.phase === 'running')
        await connection.sendDiagnostics({ uri, version: revision.version, diagnostics });
    };
    const all = await documents.withFile(uri, revision, CancellationToken.None, async (open) => {
      await send(await errorsFirst(uri, open));
      return complete(uri, open);
    });
    await send(all ?? []);
  }

  /** What is shown in an included file comes from its user's analysis. */
  async function updateIncluded(user: string, revision: Revision): Promise<void> {
    await revision.spec;
    const included = documents.includedBy(user);
    if (included.length === 0) return;
    client.refresh('diagnostics', 'inlayHint', 'semanticTokens');
    for (const uri of client.pullsDiagnostics ? [] : included)
      await documents.withNewest(uri, CancellationToken.None, (own) => push(uri, own));
  }

  function logUnlessCancelled(error: unknown): void {
    if (!(error instanceof Cancelled)) client.logFailure('diagnostics', error);
  }

  connection.languages.diagnostics.on(
    guarded(server, 'diagnostics', async (params: DocumentDiagnosticParams, token) => {
      const uri = uriOf('diagnostics', params);
      const items = await documents.withNewest(uri, token, (revision) =>
        documents.withFile(uri, revision, token, (open) => pull(uri, open)),
      );
      return { kind: DocumentDiagnosticReportKind.Full, items: items ?? asSaved(uri) };
    }),
  );

  documents.onRevision((uri, revision) => {
    if (!revision) withErrors.delete(uri);
    else if (client.capabilities.window?.workDoneProgress) showProgress(server, revision);
    if (revision) updateIncluded(uri, revision).catch(logUnlessCancelled);
    if (client.pullsDiagnostics) return;
    (revision ? push(uri, revision) : connection.sendDiagnostics({ uri, diagnostics: asSaved(uri) })).catch(
      logUnlessCancelled,
    );
  });
}

function showProgress({ client }: Server, revision: Revision): void {
  let reporter: WorkDoneProgressServerReporter | undefined;
  let over = false;
  const begin = async (): Promise<void> => {
    const created = await client.connection.window.createWorkDoneProgress();
    if (over) return;
    // VS Code drops the message if a report does not repeat it.
    const message = 'building the automaton';
    (reporter = created).begin('Lexlens', 0, message);
    timer = setInterval(
      () => created.report(Math.floor((100 * revision.progress.done) / Math.max(1, revision.progress.total)), message),
      250,
    );
  };
  let timer = setTimeout(
    () => void begin().catch((error: unknown) => client.logFailure('progress', error)),
    PROGRESS_AFTER_MS,
  );
  const end = (): void => {
    over = true;
    clearTimeout(timer);
    reporter?.done();
  };
  revision.diagnostics.then(end, end);
}
