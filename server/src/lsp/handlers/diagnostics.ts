import {
  type DocumentDiagnosticParams,
  DocumentDiagnosticReportKind,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver/node';
import { type Diagnostic, earlyDiagnostics } from '../../checks/run';
import { toDiagnostic } from '../convert';
import { guarded, type Server } from '../requests';
import type { Revision } from '../revision';
import { Cancelled } from '../slices';

/** Errors go out alone only if the rest takes longer than this, so that warnings do not flicker on every keystroke. */
const ERRORS_FIRST_MS = 15;
const PROGRESS_AFTER_MS = 500;

export function serveDiagnostics(server: Server): void {
  const { client, documents } = server;
  const { connection } = client;
  const withErrors = new Set<string>();

  connection.languages.diagnostics.on(
    guarded(server, 'diagnostics', async ({ textDocument: { uri } }: DocumentDiagnosticParams, token) => {
      const items = await documents.withNewest(uri, token, async ({ source, diagnostics }) =>
        (await diagnostics).map((each) => toDiagnostic(client, uri, source, each)),
      );
      return { kind: DocumentDiagnosticReportKind.Full, items: items ?? [] };
    }),
  );

  documents.onRevision((uri, revision) => {
    if (revision && client.capabilities.window?.workDoneProgress) showProgress(server, revision);
    if (client.pullsDiagnostics) return;
    push(uri, revision).catch(
      (error: unknown) => error instanceof Cancelled || client.logFailure('diagnostics', error),
    );
  });

  async function push(uri: string, revision: Revision | undefined): Promise<void> {
    if (!revision) {
      withErrors.delete(uri);
      return connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    const send = async (diagnostics: readonly Diagnostic[]): Promise<void> => {
      if (revision.superseded) return;
      if (diagnostics.some(({ severity }) => severity === 'error')) withErrors.add(uri);
      else withErrors.delete(uri);
      const { version, source } = revision;
      await connection.sendDiagnostics({
        uri,
        version,
        diagnostics: diagnostics.map((each) => toDiagnostic(client, uri, source, each)),
      });
    };
    const early = earlyDiagnostics(await revision.spec, revision.settings);
    const timer =
      early.length > 0 || withErrors.has(uri) ? setTimeout(() => void send(early), ERRORS_FIRST_MS) : undefined;
    return send(await revision.diagnostics.finally(() => clearTimeout(timer)));
  }
}

function showProgress({ client }: Server, revision: Revision): void {
  let reporter: WorkDoneProgressServerReporter | undefined;
  let over = false;
  const begin = async (): Promise<void> => {
    const created = await client.connection.window.createWorkDoneProgress();
    if (over) return;
    (reporter = created).begin('Lexlens', 0, 'building the automaton');
    timer = setInterval(
      () => created.report(Math.floor((100 * revision.progress.done) / Math.max(1, revision.progress.total))),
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
