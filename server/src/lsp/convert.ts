import { basename } from 'pathe';
import {
  type Diagnostic as LspDiagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Diagnostic } from '../checks/run';
import { sectionOf } from '../host/manual';
import { fileOf, placeOf, spanSeenFrom } from '../spec/places';
import { excerpt } from '../text/phrases';
import type { Source } from '../text/source';
import { type Edit, shifted } from '../text/span';
import type { Client } from './client';
import type { SpecView } from './open-file';

const FADED = ['unused-definition', 'unused-condition', 'unreachable-rule', 'unreachable-alternative'];

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/**
 * What is wrong in an included file shows on the line that includes it, with a link. Lesser findings show only in that
 * file itself, and those of other files not at all.
 */
export function toDiagnostics(client: Client, open: SpecView, diagnostics: readonly Diagnostic[]): LspDiagnostic[] {
  const { spec, file } = open;
  return diagnostics.flatMap((diagnostic) => {
    const { span, severity, message, related = [] } = diagnostic;
    if (open.holds(span)) return toDiagnostic(client, open, diagnostic);
    const line = spanSeenFrom(spec, file, span);
    if (!line || (severity !== 'error' && severity !== 'warning')) return [];
    const { path = '', start } = placeOf(spec, span);
    const moved = {
      ...diagnostic,
      span: line,
      message: `In ${excerpt(basename(path))}, line ${start.line + 1}: ${message}`,
      related: [{ span, message: 'It is here.' }, ...related],
    };
    return { ...toDiagnostic(client, open, moved), tags: undefined };
  });
}

function toDiagnostic({ text, hasViews, host }: Client, open: SpecView, diagnostic: Diagnostic): LspDiagnostic {
  const { code, message, span, severity, related } = diagnostic;
  const supports = { ...text.publishDiagnostics, ...text.diagnostic };
  const result: LspDiagnostic = {
    range: open.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: 'lexlens',
    message,
  };
  if (related && supports.relatedInformation)
    result.relatedInformation = related.map((each) => ({
      location: open.locationOf(each.span),
      message: each.message,
    }));
  if (supports.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary) && FADED.includes(code))
    result.tags = [DiagnosticTag.Unnecessary];
  const section = supports.codeDescriptionSupport ? sectionOf(host.manual(), code) : undefined;
  if (section) result.codeDescription = { href: hasViews ? section.lineUrl : section.url };
  return result;
}

export function toTextEdits(source: Source, edits: readonly Edit[]): TextEdit[] {
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map((edit) => ({ range: source.rangeOf(edit), newText: source.codec.decode(edit.text) }));
}

/** With its version, the client can refuse an edit whose text has changed in the meantime. */
export function toWorkspaceEdit({ workspace }: Client, open: SpecView, edits: readonly Edit[]): WorkspaceEdit {
  const { spec } = open;
  const documentChanges = spec.files.flatMap((file) => {
    const own = edits
      .filter((edit) => fileOf(spec, edit) === file)
      .map((edit) => ({ ...edit, ...shifted(edit, -file.start) }));
    // A file that is included twice is changed once.
    const isRepeat = spec.files.find(({ path }) => path === file.path) !== file;
    if (isRepeat || (own.length === 0 && file !== open.file)) return [];
    return { textDocument: open.documentAt(file.path), edits: toTextEdits(file.source, own) };
  });
  return workspace.workspaceEdit?.documentChanges
    ? { documentChanges }
    : { changes: Object.fromEntries(documentChanges.map((each) => [each.textDocument.uri, each.edits])) };
}
