import * as vscode from 'vscode';
import type { TestOutcome } from '../../../server/src/features/views';
import { messageOf } from '../failure';
import type { Server } from '../server';
import { baseName } from '../specs';
import { listTests } from './listing';

/** Adds "Run" and "Run with Coverage". For coverage, each rule counts as a statement. */
export function addRunProfiles(controller: vscode.TestController, server: Server): void {
  const details = new WeakMap<vscode.FileCoverage, vscode.StatementCoverage[]>();
  const converter = server.client.protocol2CodeConverter;

  async function runFile(
    run: vscode.TestRun,
    uri: vscode.Uri,
    chosen: readonly vscode.TestItem[],
    withCoverage: boolean,
  ): Promise<void> {
    // The tree may lag behind the text, so the tests are looked up again.
    const indexes = new Map((await listTests(server, uri, run.token)).map(({ id }, index) => [id, index]));
    const items = chosen.filter(({ id }) => indexes.has(id));
    const { outcomes, coverage } = await server.ask(
      'lexlens/private/runTests',
      uri,
      { indexes: items.flatMap(({ id }) => indexes.get(id) ?? []) },
      run.token,
    );
    outcomes.forEach(({ complaint, diff }: TestOutcome, i) => {
      if (!complaint) return run.passed(items[i]);
      const message = diff
        ? vscode.TestMessage.diff(complaint.message, diff.expected, diff.actual)
        : new vscode.TestMessage(complaint.message);
      message.location = new vscode.Location(uri, converter.asRange(complaint.range));
      return diff ? run.failed(items[i], message) : run.errored(items[i], message);
    });
    const failures = outcomes.filter(({ complaint }) => complaint).length;
    const covered = coverage.filter(({ count }) => count > 0).length;
    run.appendOutput(
      `${baseName(uri).replace(/\p{Cc}/gu, '?')}: ${outcomes.length - failures} passed, ${failures} failed, ${covered} of ${coverage.length} rules covered\r\n`,
    );
    if (!withCoverage) return;
    const statements = coverage.map(
      ({ range, count }) => new vscode.StatementCoverage(count, converter.asRange(range)),
    );
    const file = vscode.FileCoverage.fromDetails(uri, statements);
    details.set(file, statements);
    run.addCoverage(file);
  }

  async function runRequest(request: vscode.TestRunRequest): Promise<void> {
    const run = controller.createTestRun(request);
    const isAmong = (item: vscode.TestItem, list: readonly vscode.TestItem[]): boolean =>
      list.some((each) => each === item || each === item.parent);
    for (const [, file] of controller.items) {
      const items = [...file.children]
        .map(([, item]) => item)
        .filter((item) => isAmong(item, request.include ?? [item]) && !isAmong(item, request.exclude ?? []));
      if (items.length === 0 || !file.uri || run.token.isCancellationRequested) continue;
      await runFile(run, file.uri, items, request.profile?.kind === vscode.TestRunProfileKind.Coverage).catch(
        (error: unknown) => {
          const wasStopped = run.token.isCancellationRequested || error instanceof vscode.CancellationError;
          for (const item of items) {
            if (wasStopped) run.skipped(item);
            else run.errored(item, new vscode.TestMessage(messageOf(error)));
          }
        },
      );
    }
    run.end();
  }

  controller.createRunProfile('Run', vscode.TestRunProfileKind.Run, runRequest, true);
  const profile = controller.createRunProfile(
    'Run with rule coverage',
    vscode.TestRunProfileKind.Coverage,
    runRequest,
    true,
  );
  profile.loadDetailedCoverage = (_run, file) => Promise.resolve(details.get(file) ?? []);
}
