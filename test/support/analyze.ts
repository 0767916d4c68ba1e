import assert from 'node:assert/strict';
import { Analyzer } from '../../server/src/analysis/analyzer';
import { diagnose } from '../../server/src/checks/run';
import { DEFAULT_SETTINGS } from '../../server/src/checks/settings';
import { FLEX } from '../../server/src/dialects/flex/flex';
import { checkedFixes } from '../../server/src/features/fixes';
import { scanSample } from '../../server/src/features/tokenize';
import { UTF8 } from '../../server/src/text/codec';
import { Source } from '../../server/src/text/source';
import { applyEdits } from '../../server/src/text/span';
import { finish } from '../../server/src/text/task';
import { readUnicode } from './host';

/** A template literal without its first line break and its common indentation. Other strings stay as they are. */
export function dedent(text) {
  if (!text.startsWith('\n')) return text;
  const lines = text.slice(1).replace(/ +$/, '').split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** Runs the whole pipeline. The result is also a workbench for fixes. */
export function analyze(text, { dialect = FLEX, ...overrides } = {}, analyzer = new Analyzer()) {
  const settings = { ...DEFAULT_SETTINGS, readUnicode, ...overrides };
  const source = typeof text === 'string' ? Source.fromText(dedent(text)) : text;
  const spec = finish(analyzer.read(source, dialect, settings));
  const analysis = finish(analyzer.explore(finish(analyzer.compile(spec)), settings.stateBudget));
  const diagnostics = finish(diagnose(analysis, settings, (_code, error) => assert.ifError(error)));
  return { source, spec, analysis, analyzer, settings, diagnostics };
}

/** Analyses a text in which ‸ marks the cursor. */
export function analyzeAt(text, overrides?) {
  const [before, after] = dedent(text).split('‸');
  return { ...analyze(Source.fromText(before + after), overrides), offset: UTF8.encode(before).length };
}

export function scanText(spec, input, options = {}) {
  const { analysis } = typeof spec === 'string' ? analyze(spec) : spec;
  const scan = finish(scanSample(analysis, UTF8.encode(input), options));
  return { ...scan, tokens: [...scan.tokens] };
}

/** `1:ab 0:c`: each token's rule and text. 0 is the default rule. */
export function cuts(spec, input, options = {}) {
  return scanText(spec, input, options)
    .tokens.map(({ rule, text }) => `${rule?.number ?? 0}:${text}`)
    .join(' ');
}

const MARK = /^( *)(\^+) (\w+) ([\w-]+)(?:: (.*))?$/;

/**
 * Checks the findings that are marked under their lines as `^^^ severity code: part of the message`. Every finding with
 * one of the marked codes or of `codes` must be marked, and so must every error.
 */
export function expectFindings(text, { codes = [], ...settings } = {}) {
  const lines = [];
  const expected = [];
  for (const line of dedent(text).split('\n')) {
    const mark = MARK.exec(line);
    if (mark)
      expected.push({
        place: `${lines.length}:${mark[1].length + 1}+${mark[2].length} ${mark[3]} ${mark[4]}`,
        code: mark[4],
        part: mark[5] ?? '',
      });
    else lines.push(line);
  }
  const { source, diagnostics } = analyze(Source.fromText(lines.join('\n')), settings);
  const relevant = diagnostics.filter(
    ({ code, severity }) => severity === 'error' || codes.includes(code) || expected.some((each) => each.code === code),
  );
  const places = relevant.map(({ span, severity, code }) => {
    const { start, end } = source.rangeOf({
      start: span.start,
      end: Math.min(span.end, source.lineAt(span.start).end),
    });
    return `${start.line + 1}:${start.character + 1}+${end.character - start.character} ${severity} ${code}`;
  });
  assert.deepEqual(
    places,
    expected.map(({ place }) => place),
  );
  relevant.forEach(({ message }, i) =>
    assert.ok(message.includes(expected[i].part), `"${message}" lacks "${expected[i].part}"`),
  );
}

export function expectNone(code, text, settings = {}) {
  expectFindings(text, { ...settings, codes: [code] });
}

export function edited({ source }, edits) {
  return source.codec.decode(applyEdits(source.bytes, edits));
}

/** The fixes that are offered for a finding, each with the text it leads to. */
export function fixesOf(bench, finding) {
  return finish(checkedFixes(bench, finding, bench.diagnostics, finding.fixes?.() ?? [])).map((fix) => ({
    ...fix,
    text: edited(bench, fix.edits),
  }));
}
