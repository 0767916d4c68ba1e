import { lensesOf } from '../../features/lenses';
import { onDocument, type Server } from '../requests';

export function serveLenses(server: Server): void {
  server.client.connection.onCodeLens(
    onDocument(server, 'code lenses', async ({ spec, source }, { textDocument: { uri } }) =>
      lensesOf(await spec).map(({ span, title, command }) => ({
        range: source.rangeOf(span),
        command: { title, command: `lexlens.${command}`, arguments: [uri] },
      })),
    ),
  );
}
