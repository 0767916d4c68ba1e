import { inlayHints } from '../../features/inlay-hints';
import { onFile, type Server } from '../requests';

export function serveInlayHints(server: Server): void {
  server.client.connection.languages.inlayHint.on(
    onFile(server, 'inlay hints', async (open, { range }, token) => {
      const { revision } = open;
      const hints = await revision.run(
        inlayHints(await revision.analysis, revision.settings, open.spanOf(range)),
        token,
      );
      return hints.map(({ at, parts }) => ({
        position: open.rangeOf({ start: at, end: at }).start,
        paddingLeft: true,
        label: parts.map(({ text, tooltip, target }) => ({
          value: text,
          tooltip,
          location: target && open.locationOf(target),
        })),
      }));
    }),
  );
}
