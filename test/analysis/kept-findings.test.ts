import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Analyzer } from '../../server/src/analysis/analyzer';
import { CODE, CONDUCT, MATCHING, reading } from '../../server/src/checks/inputs';
import { diagnose } from '../../server/src/checks/run';
import { FLEX } from '../../server/src/dialects/flex/flex';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { actionSpan } from '../../server/src/spec/spec';
import { isAscii } from '../../server/src/text/codec';
import { Source } from '../../server/src/text/source';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { JFLEX_CASES } from '../support/jflex-specs';
import { fixtures, runs } from '../support/tools';

const found = (text, analyzer?, dialect?) =>
  analyze(Source.fromText(text), { dialect }, analyzer).diagnostics.map(({ code, span, severity, message, replay }) => [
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

  it('runs again when two options that contradict each other change places', () => {
    const analyzer = new Analyzer();
    const lacksStack = (options) =>
      found(`%option ${options}\n%%\na yy_push_state(0);\n`, analyzer).some(([code]) => code === 'unavailable-name');
    assert.deepEqual(['nostack stack', 'stack nostack'].map(lacksStack), [false, true]);
  });

  it('runs again when a variable changes what its scan showed', () => {
    const spec = (value) =>
      `%option stack noyywrap\n%{\nstatic int open;\n%}\n%x S\n%%\na { open = ${value}; }\n")" { if (open) yy_pop_state(); }\n"[" { open = 0; yy_push_state(S); }\n<S>"]" yy_pop_state();\n`;
    const analyzer = new Analyzer();
    const [before, after] = [0, 1].map((value) => found(spec(value), analyzer));
    const hasUnderflow = (findings) => findings.some(([code]) => code === 'stack-underflow');
    assert.deepEqual([before, after].map(hasUnderflow), [false, true]);
  });
});

describe('the findings after edits', () => {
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
  const PATTERNS = ['x', '+', '*', '?', '|.', '/a', '$', '\\n', '|\\"', '[a-z]*', '[', '{D}'];

  const CONDITIONS = ['', '<*>', '<INITIAL>'];

  /** Changes one rule's action, pattern or conditions, or gives it another's. Or it adds or deletes a rule. */
  const edit = fc
    .tuple(fc.noBias(fc.nat(7)), fc.noBias(fc.nat(999)), fc.noBias(fc.nat(999)))
    .map(([kind, where, what]) => (text, dialect) => {
      const { allRules, conditions } = analyze(Source.fromText(text), { dialect }).spec;
      const [rule, other] = [where, what].map((number) => allRules[number % allRules.length]);
      if (!rule) return text;
      const splice = ({ start, end }, piece) => text.slice(0, start) + piece + text.slice(end);
      const pick = (list) => list[what % list.length];
      const { span, patternSpan } = rule;
      const action = actionSpan(rule);
      const before = ({ start }) => ({ start, end: start });
      return [
        () => splice(action, ` { ${pick(STATEMENTS)} ${rule.code.text} }`),
        () => splice(action, ` { ${what % 2 ? other.code.text : pick(STATEMENTS)} }`),
        () => splice({ start: patternSpan.end, end: patternSpan.end }, pick(PATTERNS)),
        () => splice(patternSpan, other.written.text),
        () =>
          splice(
            rule.prefix ?? before(patternSpan),
            pick([...CONDITIONS, ...conditions.map(({ name }) => `<${name}>`)]),
          ),
        () => splice(before(span), `${text.slice(other.span.start, other.span.end)}\n`),
        () => splice(span, ''),
        // In JFlex, the later of two rules on one line wins.
        () => splice({ start: span.end, end: span.end + 1 }, ' '),
      ][kind]();
    });

  for (const [dialect, starts, count] of [
    [FLEX, FAULTS, 300],
    [JFLEX, JFLEX_CASES.map(({ text }) => text).filter(isAscii), 150],
  ])
    it(`equal those of a fresh analysis in ${dialect.generator}, also on the way back`, () => {
      fc.assert(
        fc.property(
          fc.noBias(fc.constantFrom(...starts)),
          fc.array(edit, { minLength: 2, maxLength: 4 }),
          (start, edits) => {
            const texts = edits.reduce((all, apply) => [...all, apply(all.at(-1), dialect)], [start]);
            const fresh = new Map(texts.map((text) => [text, found(text, undefined, dialect)]));
            const analyzer = new Analyzer();
            for (const text of [...texts, ...texts.toReversed()])
              assert.deepEqual(found(text, analyzer, dialect), fresh.get(text), texts.join('\n----\n'));
          },
        ),
        runs(count),
      );
    });

  it('follow a change of priority that changes no rule', () => {
    const analyzer = new Analyzer();
    const deadIn = (gap) => {
      const text = `%%\n%int\n%%\n[a-z]+ { return 1; }${gap}"if" { return 2; }\n[^] { }\n`;
      return found(text, analyzer, JFLEX).filter(([code]) => code === 'unreachable-rule').length;
    };
    assert.deepEqual(['\n', ' ', '\n'].map(deadIn), [1, 0, 1]);
  });
});
