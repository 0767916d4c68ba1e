import { inlayHints } from '../../features/inlay-hints';
import { onDocument, type Server } from '../requests';

export function serveInlayHints(server: Server): void {
  server.client.connection.languages.inlayHint.on(
    onDocument(server, 'inlay hints', async (revision, { textDocument: { uri }, range }, token) => {
      const { source, settings } = revision;
      const hints = await revision.run(inlayHints(await revision.analysis, settings, source.spanOf(range)), token);
      return hints.map(({ at, parts }) => ({
        position: source.positionAt(at),
        paddingLeft: true,
        label: parts.map(({ text, tooltip, target }) => ({
          value: text,
          tooltip,
          location: target && { uri, range: source.rangeOf(target) },
        })),
      }));
    }),
  );
}
