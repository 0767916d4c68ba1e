// The ways from a remark on a sample to its line of the spec.

import * as vscode from 'vscode';
import type { SampleResult } from '../../../server/src/features/views';
import { baseName, fileOf, visibleEditorOf } from '../specs';
import { remarksOf } from './remarks';

export const SHOW_LINE = 'lexlens.private.showLine';

/** The line counts from 1. */
export async function showLine(spec: string | vscode.Uri, line: number): Promise<void> {
  const uri = typeof spec === 'string' ? vscode.Uri.parse(spec) : spec;
  await vscode.window.showTextDocument(uri, {
    viewColumn: visibleEditorOf(uri)?.viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(line - 1, 0, line - 1, 0),
  });
}

/** It may run a command, so it holds no text from the spec. */
export function linkToGuess(spec: vscode.Uri, line: number): vscode.MarkdownString {
  const query = encodeURIComponent(JSON.stringify([spec.toString(), line]));
  const link = new vscode.MarkdownString(
    `[Go to the guess, on line ${line} of the spec](<command:${SHOW_LINE}?${query}>)`,
  );
  link.isTrusted = { enabledCommands: [SHOW_LINE] };
  return link;
}

/** Lists them, and goes to the line of the one that is chosen. */
export async function pickRemark(spec: vscode.Uri, result: SampleResult): Promise<void> {
  const items = remarksOf(result).map(({ icon, title, message, line, path }) => ({
    label: `$(${icon}) ${title}`,
    description: asPlainLabel(`${baseName(fileOf(spec, { path }))}:${line}`),
    detail: asPlainLabel(message),
    file: fileOf(spec, { path }),
    line,
  }));
  const chosen = await vscode.window.showQuickPick(items, {
    title: 'What these tokens rest on',
    placeHolder: 'Choose one to go to its line',
    matchOnDetail: true,
  });
  if (chosen) await showLine(chosen.file, chosen.line);
}

/** Lists turn `$(name)` into an icon. */
function asPlainLabel(text: string): string {
  return text.replaceAll('$(', '$\u200b(');
}
