import {
  type CancellationToken,
  type DocumentFormattingParams,
  MessageType,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import { format } from '../../features/format/format';
import { toTextEdits } from '../convert';
import type { OpenFile } from '../open-file';
import { onFile, type Server } from '../requests';

type Params = DocumentFormattingParams & { readonly range?: Range };

const WIDEST_TAB = 16;

export function serveFormatting(server: Server): void {
  const { client, documents } = server;
  const { connection } = client;
  /** The open documents whose refusal has been shown. */
  const told = new Set<string>();
  documents.onRevision((uri, revision) => void (revision ?? told.delete(uri)));

  /**
   * A request does not say whether the user made it or a save did. Our own extension's settings tell whether it could
   * have been a save. Any other editor hears once for each document.
   */
  async function shouldTell({ textDocument: { uri }, range }: Params, { spec }: OpenFile): Promise<boolean> {
    if (!client.hasViews) {
      const isFirst = !told.has(uri);
      told.add(uri);
      return isFirst;
    }
    const names = ['formatOnSave', ...(range ? ['formatOnPaste'] : [])];
    const sections = ['editor', ...spec.dialect.languageIds.map((id) => `[${id}]`)];
    const [general, ...specific] = (await connection.workspace.getConfiguration(
      sections.map((section) => ({ scopeUri: uri, section })),
    )) as (Record<string, unknown> | null)[];
    return !names.some((name) => (specific[0]?.[`editor.${name}`] ?? general?.[name]) === true);
  }

  async function answer(open: OpenFile, params: Params, token: CancellationToken): Promise<TextEdit[]> {
    const { revision, spec, file } = open;
    const size = (params as Partial<Params>).options?.tabSize ?? 0;
    const tabWidth = Number.isInteger(size) && size > 0 && size <= WIDEST_TAB ? size : undefined;
    const selection = params.range && open.spanOf(params.range);
    const { edits, refusal } = await revision.run(
      format(spec, revision.settings, { file, selection, tabWidth }),
      token,
    );
    if (refusal && !spec.foreign) {
      const message = `Not formatted: ${refusal}`;
      if (await shouldTell(params, open)) client.show(MessageType.Info, message);
      else connection.console.info(message);
    }
    return toTextEdits(file.source, edits);
  }

  connection.onDocumentFormatting(onFile(server, 'formatting', answer));
  connection.onDocumentRangeFormatting(onFile(server, 'formatting', answer));
}
