import {
  type CancellationToken,
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  CompletionTriggerKind,
  InsertTextFormat,
  type Position,
} from 'vscode-languageserver';
import { withCodeNames } from '../../features/code/completion';
import { namesOf } from '../../features/code/names';
import { asPlainText, asSnippet } from '../../features/completion';
import type { Client } from '../client';
import type { OpenFile } from '../open-file';
import { guarded, type Server, uriOf } from '../requests';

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

async function completionsIn(
  client: Client,
  open: OpenFile,
  { position, context }: CompletionParams,
  token: CancellationToken,
): Promise<CompletionItem[] | CompletionList> {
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
  const items = (found?.items ?? []).map(({ label, kind, detail, meaning, insert = label }, rank): CompletionItem => {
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
  });
  return found?.isPartial ? { isIncomplete: true, items } : items;
}

/** A line without the rest of the word at a position. It stays the same for as long as only that word grows. */
function aroundWord(line: string | undefined, { character }: Position): string | undefined {
  return line && `${line.slice(0, character)}\n${line.slice(character).replace(/^\w+/, '')}`;
}

export function serveCompletion(server: Server): void {
  const { client, documents } = server;
  client.connection.onCompletion(
    guarded(server, 'completion', async (params, token) => {
      const uri = uriOf('completion', params);
      const around = (): string | undefined => aroundWord(documents.lineOf(uri, params.position.line), params.position);
      const asked = around();
      // An editor asks once, at a word's first letter, and on a large spec the second often arrives before the answer.
      // Once the word is left, the editor would offer a late answer for the next one.
      const isOver = (): boolean => token.isCancellationRequested || around() !== asked;
      const found = await documents.answerUnless(isOver, uri, (revision) =>
        documents.withFile(uri, revision, token, (open) => completionsIn(client, open, params, token)),
      );
      return found ?? null;
    }),
  );
}
