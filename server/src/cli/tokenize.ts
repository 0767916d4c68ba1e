import { type ReportedToken, reportedTokens, scanSample, summaryOf } from '../features/tokenize';
import { guessCodec } from '../host/encodings';
import { HOST } from '../host/node/host';
import type { Remark } from '../scanner/follower';
import type { Scan } from '../scanner/scan';
import type { Spec } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { printable, quoted } from '../text/phrases';
import { Source } from '../text/source';
import { finish } from '../text/task';
import { toJson } from './formats/json';
import { shownPath } from './formats/report';
import { loadSpec, readInput, reportErrors } from './load';
import { colors, complain, print } from './terminal';

export interface TokenizeOptions {
  readonly start?: string;
  readonly actions: boolean;
  readonly format: 'text' | 'json';
}

export async function tokenize(
  specPath: string,
  inputPath: string | undefined,
  { start, actions, format }: TokenizeOptions,
): Promise<number> {
  const loaded = await loadSpec(specPath);
  const input = await readInput(inputPath ?? '-', LIMITS.sampleBytes);
  const bytes = input.toString('latin1');
  const sample = new Source(bytes, guessCodec(HOST, bytes));
  const scan = finish(scanSample(loaded.scanner, input, { startCondition: start, actions }));
  const hasErrors = reportErrors(specPath, loaded);
  await print(format === 'json' ? asJson(scan, sample) : asText(scan, sample, specPath, loaded.scanner.spec));
  if (format === 'text' && scan.stop.message) complain(scan.stop.message);
  return hasErrors ? 1 : 0;
}

function* asJson(scan: Scan, sample: Source): Iterable<string> {
  let separator = '\n';
  yield '{"tokens":[';
  for (const token of reportedTokens(scan, sample)) {
    yield separator + toJson(token);
    separator = ',\n';
  }
  yield `\n],${toJson(summaryOf(scan)).slice(1)}\n`;
}

const PAINT: Readonly<Record<ReportedToken['kind'], (text: string) => string>> = {
  token: colors.cyan,
  skipped: colors.dim,
  unmatched: colors.red,
};

function* asText(scan: Scan, sample: Source, specPath: string, { conditions }: Spec): Iterable<string> {
  const remark = (label: string, { message, line, path }: Remark): string =>
    `${printable(shownPath(specPath, path))}:${line}: ${label}: ${printable(message)}\n`;
  const remarks = scan.assumptions.map((each) => remark(colors.blue('assumed'), each));
  let index = 0;
  for (const { line, column, name, kind, condition, uncertain } of reportedTokens(scan, sample)) {
    if (index === scan.firstGuess && scan.guess)
      remarks.push(remark(colors.yellow(`tokens from ${line}:${column} on rest on a guess`), scan.guess));
    const text = quoted(scan.tokens.get(index++).text, sample.codec, 200);
    const label = printable(kind === 'skipped' ? '(skipped)' : name).padEnd(16);
    const where = condition !== conditions[0].name ? colors.dim(`  <${condition}>`) : '';
    const doubt = uncertain ? colors.yellow(`  uncertain: ${printable(uncertain)}`) : '';
    yield `${colors.dim(`${line}:${column}`.padEnd(7))} ${PAINT[kind](label)} ${text}${where}${doubt}\n`;
  }
  if (remarks.length > 0) yield* ['\n', ...remarks];
}
