// Opening and typing, from sending a change to holding the complete pulled diagnostics, in a fresh server for each spec.
import { isDeepStrictEqual } from 'node:util';
import { Source } from '../server/src/text/source';
import { analyze } from '../test/support/analyze';
import { at, range, startServer } from '../test/support/lsp';
import { flexTime, median, memoryOf, printTable, quantile, report, reportSteps, timed } from './measure';
import { seededRandom } from './specs';

/** The lines on which a rule begins, each with the prefix that gives a new rule the same conditions. */
function ruleLines(text, dialect?) {
  const { spec, source } = analyze(Source.fromText(text), { dialect });
  return spec.rules
    .map(({ span, patternSpan }) => ({
      line: source.lineOf(span.start),
      prefix: source.show({ start: source.lineAt(span.start).start, end: patternSpan.start }),
    }))
    .filter(({ prefix }) => !prefix.includes('\n'));
}

export async function withServer(work) {
  const server = await startServer();
  try {
    return await work(server);
  } finally {
    server.stop();
  }
}

export async function opened(server, text, uri?, dialect?) {
  let document;
  const ms = await timed(() => (document = server.open(text, uri, dialect?.languageIds[0])).diagnostics());
  return { document, ms };
}

export const openTime = (text, uri?) =>
  median(3, () => withServer(async (server) => (await opened(server, text, uri)).ms));

export async function typing(server, text, uri?, dialect?) {
  const rules = ruleLines(text, dialect);
  const random = seededRandom(7);
  const chosen = [...new Set(Array.from({ length: 8 }, () => rules[random(rules.length)]))].sort(
    (a, b) => b.line - a.line,
  );
  const lines = text.split('\n');
  const { document } = await opened(server, text, uri, dialect);
  let latest;
  const insert = (line, column, piece) => {
    lines.splice(line, 1, ...(lines[line].slice(0, column) + piece + lines[line].slice(column)).split('\n'));
    return timed(async () => {
      document.change(piece, range(line, column, column));
      latest = await document.diagnostics();
    });
  };
  const [pattern, action] = [[], []];
  for (const { line, prefix } of chosen) {
    pattern.push(await insert(line, 0, `${prefix}w { /**/ }\n`));
    let column = prefix.length + 1;
    for (const piece of ['h', 'e', '[a-f]', '+', 'n'])
      pattern.push(await insert(line, (column += piece.length) - piece.length, piece));
    for (const piece of 'note') action.push(await insert(line, column + 5, piece));
  }
  // A duplicate rule: a stale answer would miss it.
  const { line } = chosen.at(-1);
  await insert(line, 0, `${lines[line]}\n`);
  const peak = memoryOf(server.pid, 'VmHWM');
  const fresh = await withServer((other) =>
    other.open(lines.join('\n'), document.uri, dialect?.languageIds[0]).diagnostics(),
  );
  const exact =
    isDeepStrictEqual(latest, fresh) &&
    latest.some(({ code, range: { start } }) => code === 'unreachable-rule' && start.line === line + 1);
  return {
    pattern: quantile(pattern, 0.5),
    'pattern p95': quantile(pattern, 0.95),
    action: quantile(action, 0.5),
    'peak MB': peak,
    exact,
  };
}

export async function latency(specs, targets) {
  const rows = [];
  for (const [spec, text] of specs)
    rows.push({
      spec,
      flex: await flexTime(text),
      open: await openTime(text),
      ...(await withServer((server) => typing(server, text))),
    });
  printTable(rows);
  reportSteps(rows, 'flex', targets);
  const peak = Math.max(...rows.map((row) => row['peak MB']));
  report('peak memory', `${peak.toFixed(0)} MB`, 'under 250 MB', peak < 250);
  report(
    'specs whose diagnostics after the edits equal a fresh analysis',
    rows.filter(({ exact }) => exact).length,
    rows.length,
    rows.every(({ exact }) => exact),
  );
  return rows;
}

/** Hover and completion, asked one after another from the moment of opening until the diagnostics arrive. */
export function responsiveness(name, text) {
  const { line, prefix } = ruleLines(text)[0];
  return withServer(async (server) => {
    const document = server.open(text);
    let busy = true;
    const done = document.diagnostics().then(() => (busy = false));
    const times = [];
    const methods = ['textDocument/hover', 'textDocument/completion'];
    while (busy)
      times.push(
        await timed(() => document.ask(methods[times.length % methods.length], { position: at(line, prefix.length) })),
      );
    await done;
    const slowest = Math.max(0, ...times.slice(1));
    report(
      `slowest of ${times.length - 1} answers while ${name} is analysed`,
      `${slowest.toFixed(0)} ms, after a first that waits ${times[0].toFixed(0)} ms for the parse`,
      'within 50 ms',
      slowest <= 50,
    );
  });
}

/** Each edit gives a rule a pattern that it never had, so nothing is ever found in a cache. */
export function endurance(name, text, edits = 5000) {
  const rules = ruleLines(text);
  const { line, prefix } = rules[rules.length >> 1];
  return withServer(async (server) => {
    const { document } = await opened(server, text);
    document.change(`${prefix}k00000[a-f]+ ;\n`, range(line, 0, 0));
    const samples = [];
    for (let edit = 1; edit <= edits; edit++) {
      document.change(String(edit).padStart(5, '0'), range(line, prefix.length + 1, prefix.length + 6));
      await document.diagnostics();
      if (edit % 50 === 0) samples.push(memoryOf(server.pid, 'VmRSS'));
    }
    const fifth = samples.length / 5;
    const [early, late] = [samples.slice(fifth, 2 * fifth), samples.slice(-fifth)].map((part) => Math.max(...part));
    report(
      `memory of ${name} in the second and last fifth of ${edits} edits`,
      `${early.toFixed(0)} and ${late.toFixed(0)} MB`,
      'flat within 15%, and under 250 MB',
      late <= 1.15 * early && Math.max(early, late) < 250,
    );
  });
}

/** An edit to the code after the rules has all code read again, which leaves the most garbage. */
export function typingInCode(name, text, edits = 300) {
  const { spec, source } = analyze(Source.fromText(text));
  const whole = `${text}\n${spec.rulesSection.end < source.length ? '' : '%%\n'}int k00000;`;
  const line = whole.split('\n').length - 1;
  return withServer(async (server) => {
    const { document } = await opened(server, whole);
    const times = [];
    for (let edit = 1; edit <= edits; edit++) {
      document.change(String(edit).padStart(5, '0'), range(line, 5, 10));
      times.push(await timed(() => document.diagnostics()));
    }
    const [ms, peak] = [quantile(times, 0.5), memoryOf(server.pid, 'VmHWM')];
    report(
      `${edits} keystrokes in the code after the rules of ${name}`,
      `${ms.toFixed(0)} ms each, and a peak of ${peak.toFixed(0)} MB`,
      'within 100 ms, and under 250 MB',
      ms <= 100 && peak < 250,
    );
  });
}
