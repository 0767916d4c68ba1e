import { hoverAt } from '../../features/hover/hover';
import { MARKDOWN, PLAINTEXT } from '../../features/markup';
import { onFile, type Server } from '../requests';

export function serveHover(server: Server): void {
  const { client } = server;
  client.connection.onHover(
    onFile(server, 'hover', async (open, { position }) => {
      const markup = client.text.hover?.contentFormat?.[0] === 'markdown' ? MARKDOWN : PLAINTEXT;
      const hover = hoverAt(open.spec, open.offsetAt(position), await open.revision.analysisSoon(), markup);
      if (!hover || !open.holds(hover.span)) return undefined;
      return { range: open.rangeOf(hover.span), contents: { kind: markup.kind, value: hover.text } };
    }),
  );
}
