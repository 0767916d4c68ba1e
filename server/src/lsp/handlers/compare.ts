import { Analyzer } from '../../analysis/analyzer';
import { compare } from '../../features/diff/compare';
import { listOfDifferences } from '../../features/diff/list';
import { sourceOfFile } from '../../host/encodings';
import { requireNoErrors } from '../../spec/soundness';
import { onView, type Server } from '../requests';

export function serveCompare(server: Server): void {
  onView(server, 'lexlens/private/diff', async (revision, { oldBase64 }, token) => {
    const { stateBudget } = revision.settings;
    const analyzer = new Analyzer();
    const old = await revision.run(
      analyzer.read(sourceOfFile(server.client.host, atob(oldBase64)), revision.dialect, revision.settings),
      token,
    );
    requireNoErrors(old, 'The earlier version');
    requireNoErrors(await revision.spec, 'The open file');
    const comparison = await revision.run(compare(analyzer, old, await revision.spec, stateBudget), token);
    return revision.run(listOfDifferences(await revision.scanner, comparison), token);
  });
}
