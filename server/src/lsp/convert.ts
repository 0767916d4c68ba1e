import {
  type Diagnostic as LspDiagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Diagnostic } from '../checks/run';
import { sectionOf } from '../host/manual';
import type { Source } from '../text/source';
import type { Edit } from '../text/span';
import type { Client } from './client';
import type { Revision } from './revision';

const FADED = ['unused-definition', 'unused-condition', 'unreachable-rule', 'unreachable-alternative'];

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(
  { text, hasViews }: Client,
  uri: string,
  source: Source,
  diagnostic: Diagnostic,
): LspDiagnostic {
  const { code, message, span, severity, related } = diagnostic;
  const supports = { ...text.publishDiagnostics, ...text.diagnostic };
  const result: LspDiagnostic = {
    range: source.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: 'lexlens',
    message,
  };
  if (related && supports.relatedInformation) {
    result.relatedInformation = related.map((each) => ({
      location: { uri, range: source.rangeOf(each.span) },
      message: each.message,
    }));
  }
  if (supports.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary) && FADED.includes(code))
    result.tags = [DiagnosticTag.Unnecessary];
  const section = supports.codeDescriptionSupport ? sectionOf(code) : undefined;
  if (section) result.codeDescription = { href: hasViews ? section.lineUrl : section.url };
  return result;
}

export function toTextEdits(source: Source, edits: readonly Edit[]): TextEdit[] {
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map((edit) => ({ range: source.rangeOf(edit), newText: source.codec.decode(edit.text) }));
}

/** With its version, the client can refuse an edit whose text has changed in the meantime. */
export function toWorkspaceEdit(
  { workspace }: Client,
  uri: string,
  { source, version }: Revision,
  edits: readonly Edit[],
): WorkspaceEdit {
  const textEdits = toTextEdits(source, edits);
  return workspace.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] }
    : { changes: { [uri]: textEdits } };
}
