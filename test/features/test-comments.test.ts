import assert from 'node:assert/strict';
import fc from 'fast-check';
import { explainToken } from '../../server/src/features/explain-token';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { PLAINTEXT } from '../../server/src/features/markup';
import { oneTest } from '../../server/src/features/save-sample';
import { insertTests, runSuite, testActions } from '../../server/src/features/tests';
import { scanSample } from '../../server/src/features/tokenize';
import { testsOf } from '../../server/src/spec/test-comments';
import { UTF8 } from '../../server/src/text/codec';
import { finish } from '../../server/src/text/task';
import { analyze, edited, expectFindings, fixesOf } from '../support/analyze';
import { assertFlexAccepts } from '../support/flex';
import { describeWith, runs } from '../support/tools';

const r = String.raw;
const RULES = '"if" return IF;\n[a-z][a-z0-9]* return ID;\n[+*] return *yytext;\n" " ;\n';
const statuses = ({ analysis, settings }) =>
  finish(runSuite(analysis, settings.readSample)).results.map(({ status }) => status);

describe('@test comments', () => {
  it('reads every stored form', () => {
    const comments = r`
  /* @test "if x1" */
  /* @test "if x1+" => IF ID("x1") '+' */
  /* @test <S> "\x61\142\n\u00e9" "*\/[\[" => ANY("ab\né*\/[\[") */
  /*@test " "=>*/
  /* @test "@"
       => <unmatched>("@") */
  /* @test file "a b.txt" => IF */
  /** @test is also a word of Doxygen's */
`;
    const bench = analyze(`%x S\n%%${comments}${RULES}<S>(.|\\n)+ return ANY;\n`, {
      readSample: (path) => (path === 'a b.txt' ? 'if' : ''),
    });
    assert.deepEqual(statuses(bench), ['shown', 'passed', 'passed', 'passed', 'passed', 'passed']);
  });

  it('warns at the first token that differs', () => {
    expectFindings(`
      %%
        /* @test "if iffy x" => IF IF ID */
                                   ^^ warning test-failed: Expected IF, but the scanner gives ID("iffy")
        /* @test "x y" => ID("x") */
                          ^^^^^^^ warning test-failed: goes on with ID("y")
        /* @test "x" => ID ID */
                           ^^ warning test-failed: no more tokens
      "if"    return IF;
      [a-z]+  return ID;
      " "     ;
    `);
  });

  it('puts a message at what is malformed', () => {
    expectFindings(`
      %%
        /* @test hello */
                 ^^^^^ warning invalid-test: in double quotes
        /* @test "open */
                 ^^^^^ warning invalid-test: not closed
        /* @test <NONE> "a" */
                  ^^^^ warning invalid-test: no start condition NONE
        /* @test "a" -> A */
                     ^^ warning invalid-test: Expected =>
        /* @test file "gone.c" */
                      ^^^^^^^^ warning invalid-test: Cannot read the sample gone.c
      a ;
    `);
  });

  it('records the current tokens', () => {
    const bench = analyze(`%%\n  /* @test "if x*" => ID */\n${RULES}`);
    const [fix] = fixesOf(
      bench,
      bench.diagnostics.find(({ code }) => code === 'test-failed'),
    );
    assert.equal(fix.text, `%%\n  /* @test "if x*" => IF ID("x") '*' */\n${RULES}`);
  });

  it('writes tests for the rules not yet covered', () => {
    const bench = analyze(
      `%x S\n%%\n  /* @test "if" */\n^x return FIRST;\nx return X;\n${RULES}<S>y ;\n<S><<EOF>> return OPEN;\n`,
    );
    const [{ title, edits }] = finish(testActions(bench.analysis, bench.settings.readSample, bench.spec.marker.start));
    const after = analyze(edited(bench, edits));
    assert.match(title, /^Write \d tests/);
    assert.equal(finish(runSuite(after.analysis, after.settings.readSample)).coverage.size, after.spec.allRules.length);
    assert.deepEqual(new Set(statuses(after).slice(1)), new Set(['passed']));
  });

  it('shows the tokens of a test as a hint', () => {
    const { analysis, settings, source } = analyze(`%%\n  /* @test "if x1" */\n${RULES}`);
    const hints = (exampleHints) =>
      finish(inlayHints(analysis, { ...settings, exampleHints }, { start: 0, end: Infinity }));
    assert.deepEqual(
      hints(true).map(({ at, parts }) => [source.lineOf(at), parts.map(({ text }) => text).join('')]),
      [[1, '→ IF ID("x1")']],
    );
    assert.deepEqual(
      hints(false).flatMap(({ parts }) => parts.flatMap(({ target }) => (target ? source.show(target) : []))),
      ['"if"', '[a-z][a-z0-9]*'],
    );
  });
});

describe('why a token won', () => {
  const why = (input) => {
    const { analysis, source } = analyze(`%%\n${RULES}`);
    return explainToken(
      analysis,
      finish(scanSample(analysis, input, {})),
      0,
      { line: 1, column: 1 },
      source,
      PLAINTEXT,
    );
  };
  it('is length', () =>
    assert.equal(
      why('ifs'),
      'ID "ifs"\nat: line 1, column 1, in INITIAL\nrule 2: [a-z][a-z0-9]* on line 3\nwhy: longest: 3 bytes; IF matched 2',
    ));
  it('is order', () => assert.match(why('if'), /why: tie, listed first: ID also matched 2 bytes/));
  it('is the default rule', () => assert.match(why('@'), /no rule matches here/));
});

describeWith(['flex'], 'any text saved as a test', () => {
  it('reads back the same, passes, and leaves a file that flex accepts', () => {
    const awkward = fc.constantFrom(
      '*/',
      '/*',
      '*',
      '/',
      '[[',
      ']]',
      '[',
      ']',
      '"',
      "'",
      '\\',
      '\n',
      '\r',
      '\0',
      '7',
      'é',
      '😀',
      '\u202e',
      '%}',
      '%%',
      '{',
      'REJECT',
      'm4_dnl ',
      'YY_G(',
      'm4_define(',
      '??/',
      '("',
      ' => ',
    );
    const text = fc.string({
      unit: fc.oneof({ weight: 4, arbitrary: awkward }, fc.string({ unit: 'binary', maxLength: 1 })),
      maxLength: 12,
    });
    const filter = '"*/" ECHO;\n"[[" ECHO;\n[[:alpha:]_]+"(" ECHO;\n[]"\'*[\\\\] return *yytext;\n';
    fc.assert(
      fc.property(
        text,
        fc.constantFrom(`%%\n${filter}`, `%%\n${filter}  /* @test "" => */\n${RULES}`, '%%'),
        (input, spec) => {
          const bench = analyze(spec);
          const saved = edited(bench, [
            insertTests(bench.spec, [finish(oneTest(bench.analysis, UTF8.encode(input), 'INITIAL'))]),
          ]);
          const after = analyze(saved);
          assert.equal(UTF8.decode(testsOf(after.spec).at(-1).input.bytes), input);
          assert.deepEqual([statuses(after).at(-1), after.spec.problems], ['passed', []]);
          assertFlexAccepts(saved);
        },
      ),
      runs(150),
    );
  });
});
