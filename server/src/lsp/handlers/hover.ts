import { codeHoverAt } from '../../features/code/hover';
import { namesOf } from '../../features/code/names';
import { hoverAt } from '../../features/hover/hover';
import { MARKDOWN, PLAINTEXT } from '../../features/markup';
import { codeAt } from '../../spec/spec';
import { onFile, type Server } from '../requests';

export function serveHover(server: Server): void {
  const { client } = server;
  client.connection.onHover(
    onFile(server, 'hover', async (open, { position }, token) => {
      const markup = client.text.hover?.contentFormat?.[0] === 'markdown' ? MARKDOWN : PLAINTEXT;
      const { spec, revision } = open;
      const [offset, analysis] = [open.offsetAt(position), await revision.analysisSoon()];
      const names = codeAt(spec, offset) && (await revision.run(namesOf(spec, revision.settings), token));
      const inCode =
        names && (await revision.run(codeHoverAt(names, offset, revision.settings.grammar, analysis, markup), token));
      const hover = inCode ?? hoverAt(spec, offset, analysis, markup);
      if (!hover || !open.holds(hover.span)) return undefined;
      return { range: open.rangeOf(hover.span), contents: { kind: markup.kind, value: hover.text } };
    }),
  );
}
