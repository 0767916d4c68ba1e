import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { exportScanner } from '../../server/src/features/export/typescript';
import { reportedTokens, scanSample } from '../../server/src/features/tokenize';
import { Source } from '../../server/src/text/source';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { input, specs } from '../support/random-specs';
import { folderWith, lexlens, ROOT, runs } from '../support/tools';

function exported(bench, style = 'table') {
  const { code, warnings } = finish(exportScanner(bench.analysis, style, 100_000));
  const module = { exports: {} };
  new Function('module', transformSync(code, { loader: 'ts', format: 'cjs' }).code)(module);
  return { code, warnings, tokenize: module.exports.tokenize };
}

const essence = ({ name, text, rule, condition, offset, length, line, column }) => ({
  name,
  text,
  rule,
  condition,
  offset,
  length,
  line,
  column,
});

function assertSameTokens(bench, tokenize, text) {
  const sample = Source.fromText(text);
  const scan = finish(scanSample(bench.analysis, sample.bytes, {}));
  const theirs = [];
  const take = () => {
    for (const token of tokenize(text)) theirs.push(token);
  };
  const ours = [...reportedTokens(scan, sample)].filter(({ kind }) => kind !== 'skipped').map(essence);
  if (scan.stop.reason !== 'empty-token' && scan.stop.reason !== 'limit') take();
  else assert.throws(take, /no progress/);
  // Both give up on a scanner that goes round in circles, but not after the same number of rounds.
  const compared = scan.stop.reason === 'limit' ? 20 : Infinity;
  assert.deepEqual(theirs.slice(0, compared), ours.slice(0, compared));
}

describe('the exported scanner', () => {
  it('gives our tokens in both styles', () => {
    const action = fc.constantFrom(
      'return T#;',
      'return T#;',
      ';',
      '|',
      'return *yytext;',
      '{ BEGIN(X); return T#; }',
      'BEGIN S;',
      '{ BEGIN 0; return T#; }',
      '{ yy_push_state(X); return T#; }',
      '{ yy_pop_state(); return T#; }',
      '{ yyless(1); return T#; }',
      '{ if (YY_START == S) BEGIN X; return T#; }',
      'yyterminate();',
    );
    fc.assert(
      fc.property(specs({ action }), fc.array(input, { minLength: 6, maxLength: 6 }), (spec, texts) => {
        // An empty token has no first byte.
        fc.pre(!/[/$].* return \*yytext|\|\n/.test(spec) || !spec.includes('*yytext'));
        const bench = analyze(`${spec}<*>\\001 ;\n<X><<EOF>> { BEGIN 0; return OPEN; }\n`);
        for (const { tokenize } of [exported(bench), exported(bench, 'direct')])
          for (const text of texts) assertSameTokens(bench, tokenize, text);
      }),
      runs(50),
    );
  });

  const tiny = analyze(readFileSync(join(ROOT, 'examples/tiny.l'), 'utf8'));

  it('carries the example over whole', () => {
    const { tokenize, warnings } = exported(tiny);
    assert.deepEqual(warnings, []);
    assertSameTokens(tiny, tokenize, 'let s = "é😀\\"" (* a (* b *) *) x\r\n  y "open');
  });

  it('is strict TypeScript', () => {
    const cwd = folderWith({ 'table.ts': exported(tiny).code, 'direct.ts': exported(tiny, 'direct').code });
    const tsc = [
      join(ROOT, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--noEmit',
      '--target',
      'es2022',
      'table.ts',
      'direct.ts',
    ];
    assert.equal(spawnSync(process.execPath, tsc, { cwd, encoding: 'utf8' }).stdout, '');
  });

  it('repeats what macros, a driver and a length relative to the text do', () => {
    const { warnings, tokenize } = exported(
      analyze(
        '%x S\n%{\n#define BACK yyless(yyleng - 1)\n%}\n%%\n<S>a+b { BACK; return A; }\n<S>b return B;\n%%\nint main() { BEGIN(S); yylex(); }\n',
      ),
    );
    assert.deepEqual([warnings, [...tokenize('aab')].map(({ name, text }) => name + text)], [[], ['Aaa', 'Bb']]);
  });

  it('warns of each action that it cannot carry over, and makes no guess at conditions', () => {
    const { warnings, tokenize } = exported(
      analyze(
        '%x S\n%%\na { if (!f()) ; else BEGIN S; return A; }\nb REJECT;\nc { yyless(yyleng - 1); }\nd { n++; return D; }\ne return E;\n',
      ),
    );
    assert.deepEqual(
      warnings.map((warning) => warning.replace(/: the action.*?whole| carried.*/, '')),
      [
        'line 3: it depends on the text or on variables',
        'line 4: it uses REJECT',
        'line 6: only the token and the changes to the scan are',
      ],
    );
    assert.deepEqual(
      [...tokenize('ae')].map(({ name }) => name),
      ['A', 'E'],
    );
  });

  it('keeps text from the spec out of its code', () => {
    const { tokenize } = exported(analyze('%%\n"*/\\";throw`${1}`\u2028x" ECHO;\n(?x:a\n|throw) ECHO;\n'));
    assert.deepEqual(
      [...tokenize('*/";throw`${1}`\u2028xa')].map(({ rule }) => rule),
      [1, 2],
    );
  });
});

describe('lexlens export', () => {
  const cwd = folderWith({
    'spec.l': '%x S\nD [0-9]\n%%\n{D}+ BEGIN S;\n<S>"</text><script>&lt;\\\\N\\"" ;\n<S>x ;\n',
  });
  const run = (...parameters) => lexlens(['export', 'spec.l', ...parameters], { cwd });

  it('writes JSON of a rule, a definition or a condition', () => {
    assert.deepEqual(JSON.parse(run('--format', 'json', '--rule', '1').stdout), {
      stage: 'minimal',
      start: 0,
      startWithinLine: 0,
      states: [
        { id: 0, accepts: [], edges: [{ to: 1, label: '[0-9]', bytes: [[48, 57]] }] },
        { id: 1, accepts: [1], edges: [{ to: 1, label: '[0-9]', bytes: [[48, 57]] }] },
      ],
    });
    assert.equal(JSON.parse(run('--format', 'json', '--definition', 'D', '--stage', 'tree').stdout).nodes.length, 1);
    assert.deepEqual(JSON.parse(run('--format', 'json', '--stage', 'conditions').stdout).switches, [
      { from: 'INITIAL', to: 'S', rules: [1] },
    ]);
  });

  it('draws every stage, with text from the spec as text', () => {
    for (const stage of ['tree', 'thompson', 'thompson-dfa', 'positions', 'dfa', 'minimal', 'conditions']) {
      const { stdout, status } = run('--format', 'svg', '--condition', 'S', '--stage', stage);
      assert.equal(status, 0);
      assert.deepEqual(
        [...new Set(stdout.match(/(?<=<)[a-z]+/g))].filter(
          (tag) => !['svg', 'g', 'title', 'polygon', 'ellipse', 'path', 'text'].includes(tag),
        ),
        [],
      );
      if (stage === 'dfa') assert.match(stdout, /&lt;\/text&gt;&lt;script&gt;&amp;/);
    }
  });

  it('refuses what makes no sense', () => {
    const refused = [
      ['--rule', '9'],
      ['--rule', 'x'],
      ['--condition', 'Q'],
      ['--rule', '1', '--condition', 'S'],
      ['--format', 'ts', '--rule', '1'],
      ['--style', 'direct'],
    ];
    assert.deepEqual(
      refused.map((parameters) => run(...parameters).status),
      refused.map(() => 2),
    );
  });
});
