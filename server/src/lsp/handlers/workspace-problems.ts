// The findings of closed specs. A client that pulls gets them when it asks, and none are computed until it does.

import {
  DidChangeWatchedFilesNotification,
  type Disposable,
  DocumentDiagnosticReportKind as Kind,
  FileChangeType,
  type WorkspaceDiagnosticParams,
  type WorkspaceDocumentDiagnosticReport,
} from 'vscode-languageserver';
import { DIALECTS, isSpecName } from '../../dialects/dialects';
import type { Report } from '../closed-specs';
import { guarded, type Server } from '../requests';

const SPEC_EXTENSIONS = DIALECTS.flatMap(({ extensions }) => extensions.map((end) => end.slice(1)));

const full = (report: Report): WorkspaceDocumentDiagnosticReport => ({ kind: Kind.Full, version: null, ...report });

export function serveWorkspaceProblems(server: Server): void {
  const { client, documents, closed } = server;
  const { connection } = client;
  let watched = '';
  let registration: Promise<Disposable | void> | undefined;

  /** By extension, since all the closed specs together look for thousands of files. */
  async function watch(extensions: readonly string[]): Promise<void> {
    const pattern = `**/*.{${[...new Set([...SPEC_EXTENSIONS, ...extensions])].join(',')}}`;
    if (pattern === watched || !client.workspace.didChangeWatchedFiles?.dynamicRegistration) return;
    const previous = registration;
    const watchers = [pattern, '**/.lexlens.json'].map((globPattern) => ({ globPattern }));
    watched = pattern;
    registration = connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch((error: unknown) => client.logFailure('watching the workspace', error));
    await registration;
    (await previous)?.dispose();
    // A file may have changed after it was read and before it was watched.
    changed('content');
  }

  async function update(): Promise<void> {
    await closed.update();
    if (client.roots.length > 0 && client.phase === 'running') void watch(closed.extensions);
  }

  function changed(what: Parameters<typeof closed.changed>[0]): void {
    closed.changed(what);
    if (!client.pullsDiagnostics) update().catch((error: unknown) => client.logFailure('closed specs', error));
  }

  client.on('initialized', () => changed('names'));
  client.on('settings', () => changed('settings'));
  client.on('files', (changes) => {
    // A folder that comes or goes is reported without the files in it.
    const isNews = ({ uri, type }: (typeof changes)[number]): boolean =>
      uri.endsWith('.lexlens.json') || (type !== FileChangeType.Changed && (isSpecName(uri) || !/\.\w+$/.test(uri)));
    changed(changes.some(isNews) ? 'names' : 'content');
  });
  documents.onSave((uri) => changed(closed.reportOf(client.pathOf(uri)) ? 'content' : 'names'));

  closed.listen(({ uri, items }) => {
    const isOpen = documents.uris.some((open) => client.pathOf(open) === client.pathOf(uri));
    if (!client.pullsDiagnostics && !isOpen && client.phase === 'running')
      void connection.sendDiagnostics({ uri, diagnostics: items }).catch(() => undefined);
  });

  connection.languages.diagnostics.onWorkspace((params, token, _progress, partial) =>
    guarded(server, 'workspace diagnostics', async ({ previousResultIds }: WorkspaceDiagnosticParams) => {
      const held = new Map(previousResultIds.map(({ uri, value }) => [client.pathOf(uri), { uri, value }]));
      const stop = closed.listen((report) => {
        if (!partial || token.isCancellationRequested) return;
        partial.report({ items: [full(report)] });
        held.set(client.pathOf(report.uri), { uri: report.uri, value: report.resultId });
      });
      await update().finally(stop);
      const gone = [...held].filter(([path, { value }]) => value !== '' && !closed.reportOf(path));
      const items = [
        ...gone.map(([, { uri }]) => full({ uri, resultId: '', items: [] })),
        ...closed.reports.map((report) =>
          held.get(client.pathOf(report.uri))?.value === report.resultId
            ? ({ kind: Kind.Unchanged, uri: report.uri, version: null, resultId: report.resultId } as const)
            : full(report),
        ),
      ];
      // Once there are partial results, the last must be one too.
      partial?.report({ items });
      return { items: partial ? [] : items };
    })(params, token),
  );
}
