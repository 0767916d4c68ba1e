import { toTextEdits } from '../convert';
import { onDocument, onView, type Server } from '../requests';

export function serveTyping(server: Server): void {
  server.client.connection.onDocumentOnTypeFormatting(
    onDocument(server, 'indentation', async ({ spec, source }, { position, ch }) =>
      toTextEdits(source, (await spec).dialect.indentAfterTyping?.(await spec, source.offsetAt(position), ch) ?? []),
    ),
  );

  onView(server, 'lexlens/private/toggleComment', async ({ spec, source }, { selections }) =>
    toTextEdits(
      source,
      (await spec).dialect.toggleComment?.(
        await spec,
        selections.map((range) => source.spanOf(range)),
      ) ?? [],
    ),
  );
}

export const INDENT_TRIGGERS = ['\n', '*', '%', '}'];
