import type { CancellationToken } from 'vscode-languageserver';
import { explainToken } from '../../features/explain-token';
import { withLineEnds } from '../../features/fixes';
import { MARKDOWN } from '../../features/markup';
import { pageOfMatches, type Traced, traceSample } from '../../features/matches/table';
import { BYTEWISE } from '../../features/presets';
import { type Sample, sampleOf, unitsOf, viewOfSample } from '../../features/sample';
import { fileTest, LONG_COMMENT, oneTest, shortTests } from '../../features/save-sample';
import { insertTests } from '../../features/tests';
import { requireSampleSize, scanSample } from '../../features/tokenize';
import type { SampleParams, TextEdit } from '../../features/views';
import { encodingOfSample } from '../../host/encodings';
import { readIfPossible } from '../../host/files';
import { type Host, patiently } from '../../host/host';
import type { Scan } from '../../scanner/scan';
import type { Scanner } from '../../scanner/tables';
import { isOwn } from '../../spec/places';
import { conditionNamed, type Spec } from '../../spec/spec';
import { LIMITS } from '../../text/limits';
import { Refusal } from '../../text/refusal';
import { toTextEdits } from '../convert';
import { onView, type Server } from '../requests';
import type { Revision } from '../revision';

const LONGEST_SAVED = 20_000;

function readSample(host: Host, { input, sampleUri, bytewise }: SampleParams): Sample {
  requireSampleSize(input.length);
  if (bytewise) return sampleOf(input, { codec: BYTEWISE, mark: '' });
  return sampleOf(
    input,
    encodingOfSample(host, input, readIfPossible(host.files, host.files.pathOf(sampleUri), LIMITS.sampleBytes)),
  );
}

/** The chosen condition can be edited away while the view is open. The scan then begins as if none were chosen. */
function chosenStart({ spec }: Scanner, { startCondition = '' }: SampleParams): string | undefined {
  return conditionNamed(spec, startCondition)?.name;
}

async function scanned(
  { client }: Server,
  revision: Revision,
  params: SampleParams,
  token: CancellationToken,
): Promise<{ sample: Sample; scan: Scan }> {
  const scanner = await revision.scanner;
  const startCondition = chosenStart(scanner, params);
  const sample = await patiently(client.host, (host) => readSample(host, params));
  return { sample, scan: await revision.run(scanSample(scanner, sample.bytes, { startCondition }), token) };
}

function editFor({ source }: Revision, spec: Spec, comments: readonly string[]): TextEdit {
  if (!spec.marker) throw new Refusal('The spec needs a %% line before it can hold a test.');
  const edit = insertTests(spec, comments);
  if (!isOwn(spec, edit)) throw new Refusal('The test belongs in an included file. Write it there.');
  return toTextEdits(source, withLineEnds(source, [edit]))[0];
}

/** Whether a test would read these bytes at this path. */
function holds({ settings }: Revision, path: string, bytes: string): boolean {
  try {
    return settings.readSample(path) === bytes;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

export function serveSamples(server: Server): void {
  /** The last trace lasts as long as its revision, so that scrolling the table scans nothing. */
  const traces = new WeakMap<Revision, { startCondition?: string; traced: Traced }>();

  onView(server, 'lexlens/private/matches', async (revision, params, token) => {
    const scanner = await revision.scanner;
    const startCondition = chosenStart(scanner, params);
    const sample = await patiently(server.client.host, (host) => readSample(host, params));
    const known = traces.get(revision);
    const isKnown = known?.traced.sample.bytes === sample.bytes && known.startCondition === startCondition;
    const traced = isKnown
      ? { ...known.traced, sample }
      : await revision.run(traceSample(scanner, sample, startCondition), token);
    traces.set(revision, { startCondition, traced });
    const cursor = params.cursor && { ...params.cursor, path: server.client.pathOf(params.cursor.uri) };
    return pageOfMatches(traced, { ...params, cursor });
  });

  onView(server, 'lexlens/private/saveTest', async (revision, params, token) => {
    const scanner = await revision.scanner;
    const { sample, scan } = await scanned(server, revision, params, token);
    const [{ bytes }, start] = [sample, scan.start.name];
    if (bytes.length > LONGEST_SAVED) return { isLong: true };
    const comment = await revision.run(oneTest(scanner, bytes, start), token);
    const isLong = comment.length > LONG_COMMENT;
    const pieces = (isLong && (await revision.run(shortTests(scanner, bytes, start), token))) || [];
    return {
      isLong,
      whole: editFor(revision, scanner.spec, [comment]),
      split: pieces.length > 1 ? { edit: editFor(revision, scanner.spec, pieces), count: pieces.length } : undefined,
    };
  });

  onView(server, 'lexlens/private/saveTestFile', async (revision, params, token) => {
    const scanner = await revision.scanner;
    const { codec } = scanner.spec.source;
    const { path } = params;
    if (codec.decode(codec.encode(path)) !== path)
      throw new Refusal("The spec's encoding cannot spell this file's name. Choose another.");
    const { sample, scan } = await scanned(server, revision, params, token);
    const { comment, expects } = await revision.run(fileTest(scanner, sample.bytes, scan.start.name, path), token);
    const bytes = holds(revision, path, sample.bytes) ? undefined : sample.bytes;
    return { edit: editFor(revision, scanner.spec, [comment]), expects, bytes };
  });

  onView(server, 'lexlens/private/sample', async (revision, params, token) => {
    const { sample, scan } = await scanned(server, revision, params, token);
    return revision.run(viewOfSample(await revision.spec, sample, scan, params), token);
  });

  onView(server, 'lexlens/private/explain', async (revision, params, token) => {
    const { sample, scan } = await scanned(server, revision, params, token);
    const index = scan.tokens.indexAt(sample.starts[params.at] ?? Infinity);
    if (index === undefined) return null;
    const before = sample.text.slice(0, unitsOf(sample, scan.tokens.get(index)).from);
    const place = { line: before.split('\n').length, column: before.length - before.lastIndexOf('\n') };
    return explainToken(await revision.scanner, scan, index, place, sample, MARKDOWN);
  });
}
