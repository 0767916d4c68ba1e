import { hoverAt } from '../../features/hover/hover';
import { MARKDOWN, PLAINTEXT } from '../../features/markup';
import { onDocument, type Server } from '../requests';

export function serveHover(server: Server): void {
  const { client } = server;
  client.connection.onHover(
    onDocument(server, 'hover', async (revision, { position }) => {
      const { source } = revision;
      const markup = client.text.hover?.contentFormat?.[0] === 'markdown' ? MARKDOWN : PLAINTEXT;
      const hover = hoverAt(await revision.spec, source.offsetAt(position), await revision.analysisSoon(), markup);
      return hover && { range: source.rangeOf(hover.span), contents: { kind: markup.kind, value: hover.text } };
    }),
  );
}
