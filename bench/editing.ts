// Opening and typing, from sending a change to holding the complete pulled diagnostics, in a fresh server for each spec.
import { isDeepStrictEqual } from 'node:util';
import { Source } from '../server/src/text/source';
import { analyze } from '../test/support/analyze';
import { at, range, startServer } from '../test/support/lsp';
import { OVERSIZED } from '../test/support/oversized';
import { folderWith, lexlens } from '../test/support/tools';
import { flexTime, geometricMean, median, memoryOf, printTable, quantile, report, timed } from './measure';
import { keywordSpec, seededRandom } from './specs';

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

async function opened(server, text, uri?, dialect?) {
  let document;
  const ms = await timed(() => (document = server.open(text, uri, dialect?.languageIds[0])).diagnostics());
  return { document, ms };
}

const openTime = (text) => median(3, () => withServer(async (server) => (await opened(server, text)).ms));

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

export async function latency(specs) {
  const rows = [];
  for (const [spec, text] of specs)
    rows.push({
      spec,
      flex: await flexTime(text),
      open: await openTime(text),
      ...(await withServer((server) => typing(server, text))),
    });
  printTable(rows);
  for (const [step, limit] of Object.entries({ open: 0.5, pattern: 0.04, action: 0.015 })) {
    const share = geometricMean(rows.map((row) => row[step] / row.flex));
    report(`${step}, as a share of flex's time`, share.toFixed(3), `at most ${limit}`, share <= limit);
  }
  const peak = Math.max(...rows.map((row) => row['peak MB']));
  report('peak memory', `${peak.toFixed(0)} MB`, 'under 400 MB', peak < 400);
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
      'flat, within 15%',
      late <= 1.15 * early,
    );
  });
}

export async function budgets() {
  for (const pattern of ['[01]*1[01]{30}', '([a-z]{1,200}"."){1,200}']) {
    await withServer(async (server) => {
      const { document, ms } = await opened(server, `%%\n"x" ;\n${pattern} ;\n[0-9]+ ;\n`);
      const blamed = (await document.diagnostics()).some(
        ({ code, range: { start } }) => code === 'automaton-too-large' && start.line === 2,
      );
      const peak = memoryOf(server.pid, 'VmHWM');
      report(
        `automaton-too-large on ${pattern}`,
        `${ms.toFixed(0)} ms, ${peak.toFixed(0)} MB`,
        'within 2 s and 500 MB',
        blamed && ms <= 2000 && peak <= 500,
      );
    });
  }
}

/** From starting the command to its end, under a 1 GB heap. */
export async function refusals() {
  for (const { name, text, limit } of OVERSIZED) {
    const options = { cwd: folderWith({ 'spec.l': text() }), node: ['--max-old-space-size=1024'] };
    let output;
    const ms = await timed(() => (output = lexlens(['check', 'spec.l'], options).stdout));
    report(`refusing ${name}`, `${ms.toFixed(0)} ms`, 'within 2 s', limit.test(output) && ms <= 2000);
  }
}

export async function scaling() {
  const [small, large] = [await openTime(keywordSpec(500)), await openTime(keywordSpec(5000))];
  report(
    'opening 5,000 keywords against 500',
    `${(large / small).toFixed(1)} times (${large.toFixed(0)} and ${small.toFixed(0)} ms)`,
    'at most 15 times',
    large / small <= 15,
  );
}
