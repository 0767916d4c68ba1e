import type { Server } from '../requests';

export function serveFormatting({ client: { connection } }: Server): void {
  connection.onDocumentFormatting(() => null);
  connection.onDocumentRangeFormatting(() => null);
}
