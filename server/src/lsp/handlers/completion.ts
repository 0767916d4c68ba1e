import {
  type CompletionItem,
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
} from 'vscode-languageserver/node';
import { withCodeNames } from '../../features/code/completion';
import { namesOf } from '../../features/code/names';
import { asPlainText, asSnippet } from '../../features/completion';
import { onFile, type Server } from '../requests';

export const COMPLETION_TRIGGERS = ['{', '<', ',', '(', ':', '%', '@'];

const KINDS = {
  definition: CompletionItemKind.Variable,
  condition: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
  function: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  field: CompletionItemKind.Field,
  macro: CompletionItemKind.Constant,
  type: CompletionItemKind.Struct,
  token: CompletionItemKind.Value,
  snippet: CompletionItemKind.Snippet,
};

export function serveCompletion(server: Server): void {
  const { client } = server;
  client.connection.onCompletion(
    onFile(server, 'completion', async (open, { position, context }, token) => {
      const { spec, revision } = open;
      let found = spec.dialect.completionsAt(spec, open.offsetAt(position), revision.settings.grammar);
      const isRanked = found?.takesNames === true;
      if (found?.takesNames) {
        // The characters that open a list in a pattern mean nothing in code.
        if (context?.triggerKind === CompletionTriggerKind.TriggerCharacter) return [];
        found = withCodeNames(await revision.run(namesOf(spec, revision.settings), token), found);
      }
      const range = found && open.holds(found.span) ? open.rangeOf(found.span) : undefined;
      const snippets = client.text.completion?.completionItem?.snippetSupport;
      const items = (found?.items ?? []).map(
        ({ label, kind, detail, meaning, insert = label }, rank): CompletionItem => {
          const isSnippet = snippets && insert.includes('‹');
          const textEdit = range && { range, newText: isSnippet ? asSnippet(insert) : asPlainText(insert) };
          return {
            label,
            kind: KINDS[kind],
            detail,
            documentation: meaning,
            sortText: isRanked ? String(rank).padStart(5, '0') : undefined,
            textEdit,
            insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
          };
        },
      );
      return found?.isPartial ? { isIncomplete: true, items } : items;
    }),
  );
}
