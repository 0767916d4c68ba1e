import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver/node';
import { onDocument, type Server } from '../requests';
import { asSnippet, asPlainText } from '../../features/completion';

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
      const found = (await spec).dialect.completionsAt(await spec, source.offsetAt(position), settings.grammar);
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
