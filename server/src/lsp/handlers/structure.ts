import type { SelectionRange } from 'vscode-languageserver/node';
import { foldsOf } from '../../features/folding';
import { selectionsAt } from '../../features/selection';
import { onDocument, type Server } from '../requests';

export function serveStructure(server: Server): void {
  const { client } = server;
  const { connection } = client;

  connection.onFoldingRanges(
    onDocument(server, 'folding', async ({ spec }) =>
      foldsOf(await spec).slice(0, client.text.foldingRange?.rangeLimit),
    ),
  );

  connection.onSelectionRanges(
    onDocument(server, 'selection ranges', async (revision, { positions }) => {
      const spec = await revision.spec;
      const { source } = spec;
      return positions.map((position) => {
        const spans = selectionsAt(spec, source.offsetAt(position));
        return (
          spans.reduceRight<SelectionRange | undefined>(
            (parent, span) => ({ range: source.rangeOf(span), parent }),
            undefined,
          ) ?? { range: { start: position, end: position } }
        );
      });
    }),
  );
}
