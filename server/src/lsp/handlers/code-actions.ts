import { type CodeAction, CodeActionKind } from 'vscode-languageserver/node';
import { checkedFixes, withLineEnds } from '../../features/fixes';
import { testActions } from '../../features/tests';
import { toDiagnostic, toWorkspaceEdit } from '../convert';
import { onDocument, type Server } from '../requests';

export function serveCodeActions(server: Server): void {
  const { client } = server;
  client.connection.onCodeAction(
    onDocument(server, 'code actions', async (revision, { textDocument: { uri }, range }, token) => {
      const { source } = revision;
      const { start, end } = source.spanOf(range);
      const all = await revision.diagnostics;
      const bench = await revision.workbench();
      const actions: CodeAction[] = [];
      for (const finding of all.filter(({ span }) => span.start <= end && start <= span.end)) {
        const fixes = await revision.run(checkedFixes(bench, finding, all, finding.fixes?.() ?? []), token);
        const diagnostics = [toDiagnostic(client, uri, source, finding)];
        for (const { title, edits } of fixes)
          actions.push({
            title,
            kind: CodeActionKind.QuickFix,
            diagnostics,
            edit: toWorkspaceEdit(uri, source, edits),
          });
      }
      for (const { title, edits } of await revision.run(
        testActions(bench.analysis, bench.settings.readSample, start),
        token,
      )) {
        actions.push({
          title,
          kind: CodeActionKind.Refactor,
          edit: toWorkspaceEdit(uri, source, withLineEnds(source, edits)),
        });
      }
      return actions;
    }),
  );
}
