import type { CancellationToken } from 'vscode-languageserver/node';
import { explainToken } from '../../features/explain-token';
import { withLineEnds } from '../../features/fixes';
import { MARKDOWN } from '../../features/markup';
import { BYTEWISE } from '../../features/presets';
import { type Sample, sampleOf, unitsOf, viewOfSample } from '../../features/sample';
import { saveAsTest } from '../../features/tests';
import { requireSampleSize, scanSample } from '../../features/tokenize';
import type { SampleParams } from '../../features/views';
import { encodingOfSample } from '../../host/encodings';
import { pathOf, readIfPossible } from '../../host/files';
import type { Scan } from '../../scanner/scan';
import type { Scanner } from '../../scanner/tables';
import { isOwn } from '../../spec/places';
import { conditionNamed } from '../../spec/spec';
import { LIMITS } from '../../text/limits';
import { Refusal } from '../../text/refusal';
import { toTextEdits } from '../convert';
import { onView, type Server } from '../requests';
import type { Revision } from '../revision';

const LONGEST_SAVED = 20_000;

function readSample({ input, sampleUri, bytewise }: SampleParams): Sample {
  requireSampleSize(input.length);
  if (bytewise) return sampleOf(input, { codec: BYTEWISE, mark: '' });
  return sampleOf(input, encodingOfSample(input, readIfPossible(pathOf(sampleUri), LIMITS.sampleBytes)));
}

/** The chosen condition can be edited away while the view is open. The scan then begins as if none were chosen. */
function chosenStart({ spec }: Scanner, { startCondition = '' }: SampleParams): string | undefined {
  return conditionNamed(spec, startCondition)?.name;
}

async function scanned(
  revision: Revision,
  params: SampleParams,
  token: CancellationToken,
): Promise<{ sample: Sample; scan: Scan }> {
  const scanner = await revision.scanner;
  const startCondition = chosenStart(scanner, params);
  const sample = readSample(params);
  return { sample, scan: await revision.run(scanSample(scanner, sample.bytes, { startCondition }), token) };
}

export function serveSamples(server: Server): void {
  onView(server, 'lexlens/private/saveTest', async (revision, params, token) => {
    const { source } = revision;
    const scanner = await revision.scanner;
    const {
      sample: { bytes },
      scan,
    } = await scanned(revision, params, token);
    if (!scanner.spec.marker) throw new Refusal('The spec needs a %% line before it can hold a test.');
    if (bytes.length > LONGEST_SAVED)
      throw new Refusal('This input is too long for a comment. Save it to a file, and write /* @test file "path" */.');
    const edit = await revision.run(saveAsTest(scanner, bytes, scan.start.name), token);
    if (!isOwn(scanner.spec, edit)) throw new Refusal('The test belongs in an included file. Write it there.');
    return toTextEdits(source, withLineEnds(source, [edit]))[0];
  });

  onView(server, 'lexlens/private/sample', async (revision, params, token) => {
    const { sample, scan } = await scanned(revision, params, token);
    return revision.run(viewOfSample(await revision.spec, sample, scan, params), token);
  });

  onView(server, 'lexlens/private/explain', async (revision, params, token) => {
    const { sample, scan } = await scanned(revision, params, token);
    const index = scan.tokens.indexAt(sample.starts[params.at] ?? Infinity);
    if (index === undefined) return null;
    const before = sample.text.slice(0, unitsOf(sample, scan.tokens.get(index)).from);
    const place = { line: before.split('\n').length, column: before.length - before.lastIndexOf('\n') };
    return explainToken(await revision.scanner, scan, index, place, sample, MARKDOWN);
  });
}
