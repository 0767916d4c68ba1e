import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver/node';
import { asPlainText, asSnippet } from '../../features/completion';
import { onFile, type Server } from '../requests';

export const COMPLETION_TRIGGERS = ['{', '<', ',', '(', ':', '%', '@'];

const KINDS = {
  definition: CompletionItemKind.Variable,
  condition: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  token: CompletionItemKind.Value,
  snippet: CompletionItemKind.Snippet,
};

export function serveCompletion(server: Server): void {
  const { client } = server;
  client.connection.onCompletion(
    onFile(server, 'completion', (open, { position }) => {
      const { spec, revision } = open;
      const found = spec.dialect.completionsAt(spec, open.offsetAt(position), revision.settings.grammar);
      const range = found && open.holds(found.span) ? open.rangeOf(found.span) : undefined;
      const snippets = client.text.completion?.completionItem?.snippetSupport;
      return (found?.items ?? []).map(({ label, kind, detail, meaning, insert = label }): CompletionItem => {
        const isSnippet = snippets && insert.includes('‹');
        const textEdit = range && { range, newText: isSnippet ? asSnippet(insert) : asPlainText(insert) };
        return {
          label,
          kind: KINDS[kind],
          detail,
          documentation: meaning,
          textEdit,
          insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
        };
      });
    }),
  );
}
