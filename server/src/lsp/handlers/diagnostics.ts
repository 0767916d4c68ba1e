import { setTimeout as delay } from 'node:timers/promises';
import {
  type Diagnostic as LspDiagnostic,
  type DocumentDiagnosticParams,
  DocumentDiagnosticReportKind,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver/node';
import { type Diagnostic, earlyDiagnostics } from '../../checks/run';
import { toDiagnostic } from '../convert';
import { guarded, type Server, uriOf } from '../requests';
import type { Revision } from '../revision';
import { Cancelled } from '../slices';

/** Errors go out alone only if the rest takes longer than this, so that warnings do not flicker on every keystroke. */
const ERRORS_FIRST_MS = 15;
const PROGRESS_AFTER_MS = 500;

export function serveDiagnostics(server: Server): void {
  const { client, documents } = server;
  const { connection } = client;
  /** The documents for which the client may still be showing errors. */
  const withErrors = new Set<string>();

  function converted(uri: string, { source }: Revision, diagnostics: readonly Diagnostic[]): LspDiagnostic[] {
    if (diagnostics.some(({ severity }) => severity === 'error')) withErrors.add(uri);
    return diagnostics.map((each) => toDiagnostic(client, uri, source, each));
  }

  async function complete(uri: string, revision: Revision): Promise<LspDiagnostic[]> {
    const diagnostics = await revision.diagnostics;
    withErrors.delete(uri);
    return converted(uri, revision, diagnostics);
  }

  /** The errors alone, if there are some to show or to take back and the rest is slow to come. */
  async function errorsFirst(uri: string, revision: Revision): Promise<LspDiagnostic[] | undefined> {
    const early = earlyDiagnostics(await revision.spec, revision.settings);
    if (early.length === 0 && !withErrors.has(uri)) return undefined;
    const isSlow = await Promise.race([revision.diagnostics.then(() => false), delay(ERRORS_FIRST_MS, true)]);
    return isSlow ? converted(uri, revision, early) : undefined;
  }

  /** A client may take a pulled answer as final. Only our own extension is sure to ask again when told to. */
  async function pull(uri: string, revision: Revision): Promise<LspDiagnostic[]> {
    const asksAgain = client.hasViews && client.workspace.diagnostics?.refreshSupport;
    const errors = asksAgain && (await errorsFirst(uri, revision));
    if (!errors) return complete(uri, revision);
    revision.diagnostics.then(() => client.refresh('diagnostics'), logUnlessCancelled);
    return errors;
  }

  async function push(uri: string, revision: Revision): Promise<void> {
    const send = async (diagnostics: LspDiagnostic[] | undefined): Promise<void> => {
      if (diagnostics && !revision.superseded && client.phase === 'running')
        await connection.sendDiagnostics({ uri, version: revision.version, diagnostics });
    };
    await send(await errorsFirst(uri, revision));
    await send(await complete(uri, revision));
  }

  function logUnlessCancelled(error: unknown): void {
    if (!(error instanceof Cancelled)) client.logFailure('diagnostics', error);
  }

  connection.languages.diagnostics.on(
    guarded(server, 'diagnostics', async (params: DocumentDiagnosticParams, token) => {
      const uri = uriOf('diagnostics', params);
      const items = await documents.withNewest(uri, token, (revision) => pull(uri, revision));
      return { kind: DocumentDiagnosticReportKind.Full, items: items ?? [] };
    }),
  );

  documents.onRevision((uri, revision) => {
    if (!revision) withErrors.delete(uri);
    else if (client.capabilities.window?.workDoneProgress) showProgress(server, revision);
    if (client.pullsDiagnostics) return;
    (revision ? push(uri, revision) : connection.sendDiagnostics({ uri, diagnostics: [] })).catch(logUnlessCancelled);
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
