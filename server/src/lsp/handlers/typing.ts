import { indentAfterTyping } from '../../features/indent';
import { toggleComment } from '../../features/toggle-comment';
import { toTextEdits } from '../convert';
import { onDocument, onView, type Server } from '../requests';

export function serveTyping(server: Server): void {
  server.client.connection.onDocumentOnTypeFormatting(
    onDocument(server, 'indentation', async ({ spec, source }, { position, ch }) =>
      toTextEdits(source, indentAfterTyping(await spec, source.offsetAt(position), ch)),
    ),
  );

  onView(server, 'lexlens/private/toggleComment', async ({ spec, source }, { selections }) =>
    toTextEdits(
      source,
      toggleComment(
        await spec,
        selections.map((range) => source.spanOf(range)),
      ),
    ),
  );
}
