import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver/node';
import { completionsAt } from '../../features/completion/complete';
import { asPlainText, asSnippet } from '../../features/completion/snippets';
import { onDocument, type Server } from '../requests';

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
    onDocument(server, 'completion', async ({ spec, source, settings }, { position }) => {
      const found = completionsAt(await spec, source.offsetAt(position), settings.grammar);
      const range = found && source.rangeOf(found.span);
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
