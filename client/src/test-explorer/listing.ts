import type * as vscode from 'vscode';
import type { Server } from '../server';
import { openDocumentOf } from '../specs';

export interface ListedTest {
  readonly id: string;
  readonly label: string;
  readonly range: vscode.Range;
}

/** A spec's tests in order. VS Code keeps results by id, so an id is the text of the comment and not its place. */
export async function listTests(
  server: Server,
  spec: vscode.Uri,
  token?: vscode.CancellationToken,
): Promise<ListedTest[]> {
  const tests = await server.ask('lexlens/private/tests', spec, {}, token);
  const document = openDocumentOf(spec);
  const copies = new Map<string | undefined, number>();
  return tests.map((test) => {
    const range = server.client.protocol2CodeConverter.asRange(test.range);
    const text = document?.getText(range);
    copies.set(text, (copies.get(text) ?? 0) + 1);
    return { id: JSON.stringify([text, copies.get(text)]), label: test.label, range };
  });
}
