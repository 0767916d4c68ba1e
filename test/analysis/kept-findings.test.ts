import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Analyzer } from '../../server/src/analysis/analyzer';
import { CODE, CONDUCT, MATCHING, reading } from '../../server/src/checks/inputs';
import { diagnose } from '../../server/src/checks/run';
import { Source } from '../../server/src/text/source';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { fixtures, runs } from '../support/tools';

const found = (text, analyzer?) =>
  analyze(Source.fromText(text), {}, analyzer).diagnostics.map(({ code, span, severity, message, replay }) => [
    code,
    span,
    severity,
    message,
    replay?.(),
  ]);

describe('a check that has found nothing', () => {
  const SPEC = '%x S\n%%\na { count++; /* note */ }\nb { BEGIN(S); }\n<S>c { BEGIN(INITIAL); }\n';

  /** The inputs for which a check that reads just that one runs again after the edit. */
  function rerunAfter(from, to) {
    const analyzer = new Analyzer();
    let ran = [];
    const checks = Object.fromEntries(
      Object.entries({ MATCHING, CODE, CONDUCT }).map(([name, input]) => [
        name,
        reading([input], () => (ran.push(name), [])),
      ]),
    );
    for (const text of [SPEC, SPEC.replace(from, to)]) {
      const { analysis, settings } = analyze(text, {}, analyzer);
      ran = [];
      finish(diagnose(analysis, settings, (_, error) => assert.ifError(error), checks));
    }
    return ran;
  }

  for (const [what, from, to, expected] of [
    ['a comment', 'note', 'a note', []],
    ['a pattern', 'a {', 'aa {', ['MATCHING']],
    ['an action that leaves the scan alone', 'count++', 'counter++', ['CODE']],
    ['what an action can do', 'count++', 'return 1', ['CODE', 'CONDUCT']],
    ['a switch', 'BEGIN(S)', 'BEGIN(0)', ['CODE', 'CONDUCT']],
    ["a rule's conditions", 'a {', '<S>a {', ['MATCHING', 'CODE', 'CONDUCT']],
  ])
    it(`runs again after an edit to ${what} only if it reads that`, () =>
      assert.deepEqual(rerunAfter(from, to), expected));

  it('runs again when a variable changes what its scan showed', () => {
    const spec = (value) =>
      `%option stack noyywrap\n%{\nstatic int open;\n%}\n%x S\n%%\na { open = ${value}; }\n")" { if (open) yy_pop_state(); }\n"[" { open = 0; yy_push_state(S); }\n<S>"]" yy_pop_state();\n`;
    const analyzer = new Analyzer();
    const [before, after] = [0, 1].map((value) => found(spec(value), analyzer));
    const hasUnderflow = (findings) => findings.some(([code]) => code === 'stack-underflow');
    assert.deepEqual([before, after].map(hasUnderflow), [false, true]);
  });
});

describe('the findings after edits that keep a spec whole', () => {
  const FAULTS = fixtures('scanner-faults').map(({ path }) => readFileSync(path, 'utf8'));
  const STATEMENTS = [
    'n++;',
    'n = 0;',
    'f();',
    '/* return */',
    'return T;',
    'BEGIN(INITIAL);',
    'yyless(0);',
    'yy_pop_state();',
    'unput(1);',
    'REJECT;',
    'yylineno++;',
    'yyterminate();',
    '',
  ];
  const PATTERNS = ['x', '+', '*', '?', '|.', '/a', '$', '\\n', '|\\"', '[a-z]*'];

  /** Changes the action or the pattern of one rule, or gives it another's. */
  const edit = fc
    .tuple(fc.noBias(fc.nat(3)), fc.noBias(fc.nat(999)), fc.noBias(fc.nat(999)))
    .map(([kind, where, what]) => (text) => {
      const { allRules } = analyze(Source.fromText(text)).spec;
      const [rule, other] = [where, what].map((number) => allRules[number % allRules.length]);
      if (!rule) return text;
      const splice = (start, end, piece) => text.slice(0, start) + piece + text.slice(end);
      const [start, end] = [rule.at + rule.code.start, rule.at + rule.code.end];
      if (kind === 0) return splice(start, end, ` { ${STATEMENTS[what % STATEMENTS.length]} ${rule.code.text} }`);
      if (kind === 1)
        return splice(start, end, ` { ${what % 2 ? other.code.text : STATEMENTS[what % STATEMENTS.length]} }`);
      const { patternSpan } = rule;
      if (kind === 2 && !rule.eof) return splice(patternSpan.end, patternSpan.end, PATTERNS[what % PATTERNS.length]);
      return splice(patternSpan.start, patternSpan.end, other.written.text);
    });

  it('equal those of a fresh analysis, also on the way back', () => {
    fc.assert(
      fc.property(
        fc.noBias(fc.constantFrom(...FAULTS)),
        fc.array(edit, { minLength: 2, maxLength: 4 }),
        (start, edits) => {
          const texts = edits.reduce((all, apply) => [...all, apply(all.at(-1))], [start]);
          const fresh = new Map(texts.map((text) => [text, found(text)]));
          const analyzer = new Analyzer();
          for (const text of [...texts, ...texts.toReversed()])
            assert.deepEqual(found(text, analyzer), fresh.get(text));
        },
      ),
      runs(200),
    );
  });
});
