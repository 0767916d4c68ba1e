// What the tokens of a sample rest on: the first guess and the assumptions, each about a line of the spec.

import * as vscode from 'vscode';
import type { SampleResult } from '../../../server/src/features/views';
import { baseName, fileOf, visibleEditorOf } from '../specs';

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

/** Nothing if the tokens rest on the spec alone. */
export function titleOfRemarks({ guess, assumptions: { length } }: SampleResult): string | undefined {
  const assumed = `${length} ${length === 1 ? 'assumption' : 'assumptions'}`;
  if (guess) return length > 0 ? `$(warning) Guess, ${assumed}` : '$(warning) Guess';
  return length > 0 ? `$(info) ${assumed}` : undefined;
}

/** Lists them, and goes to the line of the one that is chosen. */
export async function pickRemark(spec: vscode.Uri, { guess, assumptions }: SampleResult): Promise<void> {
  const item = (
    label: string,
    { message, line, path }: SampleResult['assumptions'][number],
  ): vscode.QuickPickItem & { file: vscode.Uri; line: number } => ({
    label,
    description: asPlainLabel(`${baseName(fileOf(spec, { path }))}:${line}`),
    detail: asPlainLabel(message),
    file: fileOf(spec, { path }),
    line,
  });
  const items = assumptions.map((each) => item('$(info) Assumed', each));
  if (guess) items.unshift(item('$(warning) First guess', guess));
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
