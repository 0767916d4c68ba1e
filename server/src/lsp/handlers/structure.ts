import type { SelectionRange } from 'vscode-languageserver';
import { type Fold, foldsOf } from '../../features/folding';
import { selectionsAt } from '../../features/selection';
import type { OpenFile } from '../open-file';
import { onFile, type Server } from '../requests';

export function serveStructure(server: Server): void {
  const { client } = server;
  const { connection } = client;

  connection.onFoldingRanges(
    onFile(server, 'folding', (open) => foldsIn(open).slice(0, client.text.foldingRange?.rangeLimit)),
  );

  connection.onSelectionRanges(
    onFile(server, 'selection ranges', (open, { positions }) =>
      positions.map(
        (position) =>
          selectionsAt(open.spec, open.offsetAt(position))
            .filter((span) => open.holds(span))
            .reduceRight<SelectionRange | undefined>(
              (parent, span) => ({ range: open.rangeOf(span), parent }),
              undefined,
            ) ?? {
            range: { start: position, end: position },
          },
      ),
    ),
  );
}

/** Folds count the lines of the whole spec. */
function foldsIn({ spec, file }: OpenFile): Fold[] {
  const first = spec.source.lineOf(file.start);
  const last = file.source.lineOf(file.source.length - 1);
  return foldsOf(spec)
    .map((fold) => ({ ...fold, startLine: fold.startLine - first, endLine: Math.min(last, fold.endLine - first) }))
    .filter(({ startLine, endLine }) => startLine >= 0 && startLine < endLine);
}
