import {
  type CancellationToken,
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
  CompletionTriggerKind,
  InsertTextFormat,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import { withCodeNames } from '../../features/code/completion';
import { namesOf } from '../../features/code/names';
import { asPlainText, asSnippet } from '../../features/completion';
import type { Client } from '../client';
import type { OpenFile } from '../open-file';
import { guarded, type Server, uriOf } from '../requests';
import type { Revision } from '../revision';
import { Cancelled } from '../slices';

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

export function serveCompletion(server: Server): void {
  const { client, documents } = server;
  client.connection.onCompletion(
    guarded(server, 'completion', async (params, token) => {
      const uri = uriOf('completion', params);
      const answer = (isOvertaken: boolean) => (revision: Revision) =>
        documents.withFile(uri, revision, token, (open) => {
          const wordGoesOn = /\w/.test(open.spec.source.bytes[open.offsetAt(params.position)] ?? '');
          if (isOvertaken && !wordGoesOn)
            throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since the request was sent.');
          return completionsIn(client, open, params, token);
        });
      try {
        return (await documents.withThisText(uri, token, answer(false))) ?? null;
      } catch (error) {
        if (!(error instanceof Cancelled) || token.isCancellationRequested) throw error;
        // An editor asks once, at a word's first letter. On a large spec the second often arrives before the answer.
        return (await documents.withNewest(uri, token, answer(true))) ?? null;
      }
    }),
  );
}
