import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';

function savingAddsLineEnd(document: vscode.TextDocument): boolean {
  return document.isDirty && vscode.workspace.getConfiguration('files', document).get('insertFinalNewline') === true;
}

/** A last line that is being typed has no line end yet. That is no error if flex will never see the file without one. */
export const withoutPendingLineEnd: NonNullable<Middleware['provideDiagnostics']> = async (
  document,
  previous,
  token,
  next,
) => {
  const report = await next(document, previous, token);
  if (!report || !('items' in report) || document instanceof vscode.Uri || !savingAddsLineEnd(document)) return report;
  const codeOf = ({ code }: vscode.Diagnostic): unknown => (typeof code === 'object' ? code.value : code);
  return { ...report, items: report.items.filter((each) => codeOf(each) !== 'missing-final-newline') };
};
