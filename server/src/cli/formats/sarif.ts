import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sectionOf } from '../../host/manual';
import { HOST } from '../../host/node/host';
import { type FileReport, linesOf, type Located } from './report';

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };

/** Code scanning wants paths from the repository's root, which is where the command normally runs. */
function uriOf(path: string): string {
  const way = relative('.', path);
  return way.startsWith(`..${sep}`) || isAbsolute(way)
    ? pathToFileURL(resolve(path)).href
    : way.split(sep).map(encodeURIComponent).join('/');
}

function locationOf(place: Located): object {
  const { line, column, endLine, endColumn } = linesOf(place);
  return {
    physicalLocation: {
      artifactLocation: { uri: uriOf(place.path) },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}

/** In a SARIF message `[text](target)` is a link, and `{0}` a placeholder. */
const plain = (message: string): { text: string } => ({
  text: message.replace(/\[([^\]]*)\](?=\()/g, '\\[$1\\]').replace(/[{}]/g, '$&$&'),
});

export function sarifReport(reports: readonly FileReport[], version: string): object {
  const codes = [...new Set(reports.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code)))].sort();
  const rules = codes.map((id) => ({
    id,
    shortDescription: { text: id.replaceAll('-', ' ') },
    fullDescription: plain(sectionOf(HOST.manual(), id)?.summary ?? id),
    help: plain(sectionOf(HOST.manual(), id)?.summary ?? id),
  }));
  const results = reports.flatMap(({ diagnostics }) =>
    diagnostics.map(({ code, severity, message, related, ...place }) => ({
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: LEVELS[severity],
      message: plain(message),
      locations: [locationOf(place)],
      relatedLocations: related?.map((each, id) => ({
        id,
        ...locationOf(each),
        message: plain(each.message),
      })),
    })),
  );
  const run = { tool: { driver: { name: 'Lexlens', version, rules } }, columnKind: 'utf16CodeUnits', results };
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
}
