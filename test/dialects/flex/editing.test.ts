import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { indentAfterTyping } from '../../../server/src/dialects/flex/editing/indent';
import { refactoringsAt } from '../../../server/src/dialects/flex/editing/refactors';
import { toggleComment } from '../../../server/src/dialects/flex/editing/toggle-comment';
import { finish } from '../../../server/src/text/task';
import { analyze, analyzeAt, edited } from '../../support/analyze';
import { assertFlexAccepts, runFlex } from '../../support/flex';
import { specs } from '../../support/random-specs';
import { describeWith, ROOT, runs } from '../../support/tools';

/** ‸ marks the cursor, and a second one the end of a selection. */
function selected(text) {
  const bench = analyze(text.replaceAll('‸', ''));
  const start = text.indexOf('‸');
  return { ...bench, selection: { start, end: Math.max(start, text.lastIndexOf('‸') - 1) } };
}

function toggled(text) {
  const bench = selected(text);
  return edited(bench, toggleComment(bench.spec, [bench.selection]));
}

const COMMENTINGS = [
  ['%%\n‸a  f();\nb ;\n', '%%\n /* a  f(); */\nb ;\n'],
  ['‸D [0-9]\n%%\n', '/* D [0-9] */\n%%\n'],
  ['%%\nx ;\n‸"*/"[[:alpha:]x]"*\\/" ; /* c */\n', '%%\nx ;\n /* "*\\/"[\\[:alpha:]x]"*\\\\/" ; /* c *\\/ */\n'],
  ['%%\n‸a {\n  f();\n}\nb ;\n', '%%\n /* a { */\n  /* f(); */\n /* } */\nb ;\n'],
  ["%%\na {\n  ‸f('\"'); // it's\n}\n", "%%\na {\n  /* f('\"'); // it's */\n}\n"],
  ['%%\na {\n  ‸if (x) {\n    f();\n  }\n}\n', '%%\na {\n  /* if (x) { */\n    /* f(); */\n  /* } */\n}\n'],
  ['%x S\n%%\n‸<S>{\n  a ;\n}\n', '%x S\n%%\n /* <S>{ */\n  /* a ; */\n /* } */\n'],
  ['‸%{\nint n;\n%}\n%%\n a‸ ;\n', '%{\n/* int n; */\n%}\n%%\n /*  a ; */\n'],
];

describe('toggle comment', () => {
  for (const [before, after] of COMMENTINGS) {
    it(`comments and restores ${JSON.stringify(before)}`, () => {
      assert.equal(toggled(before), after);
      const whole = before.split('‸').length > 2;
      assert.equal(toggled(whole ? `‸${after}‸` : after.replace('/*', '‸/*')), before.replaceAll('‸', ''));
    });
  }

  it('keeps the next rule a rule', () => assert.equal(toggled('%%\n‸a ;\n  b ;\n'), '%%\n /* a ; */\nb ;\n'));
  it('works on a half-typed rule', () => assert.equal(toggled('%%\n‸(a { f(\nb ;\n'), '%%\n /* (a { f( */\nb ;\n'));
});

describeWith(['flex'], 'commenting', () => {
  it('leaves a file that flex accepts, for any line of the rules', () => {
    COMMENTINGS.forEach(([, after]) => assertFlexAccepts(after));
    const bench = analyze(readFileSync(join(ROOT, 'examples/tiny.l'), 'utf8'));
    const { rulesSection } = bench.spec;
    for (let line = bench.source.lineOf(rulesSection.start); line < bench.source.lineOf(rulesSection.end); line++) {
      if (!bench.source.show(bench.source.line(line)).includes('/*'))
        assertFlexAccepts(edited(bench, toggleComment(bench.spec, [bench.source.line(line)])));
    }
  });
});

describe('indentation', () => {
  const typed = (text, char) => {
    const bench = analyzeAt(text);
    return edited(bench, indentAfterTyping(bench.spec, bench.offset, char));
  };

  it('goes after a comment that precedes the first rule', () =>
    assert.equal(typed('%%\n  /* @test "a" */\n  ‸\n', '\n'), '%%\n  /* @test "a" */\n\n'));
  it("returns to the rules' column after a comment between rules", () => {
    assert.equal(typed('%%\na ;\n  /* c */\n  ‸\n', '\n'), '%%\na ;\n  /* c */\n\n');
    assert.equal(typed('%%\na ;\n\t/* c\n\t */\n\t ‸', '\n'), '%%\na ;\n\t/* c\n\t */\n');
    assert.equal(typed('%%\n<*>{\n  a ;\n    /* c */\n    ‸\n}\n', '\n'), '%%\n<*>{\n  a ;\n    /* c */\n  \n}\n');
    assert.equal(typed('%%\n<*>{\n  a ;\n}\n  /* c */\n  ‸\n', '\n'), '%%\n<*>{\n  a ;\n}\n  /* c */\n\n');
  });
  it('goes after a comment of several lines in the first section', () =>
    assert.equal(typed('/* a\n * b\n */\n ‸\n%%\n', '\n'), '/* a\n * b\n */\n\n%%\n'));
  it('is not added where the editor gave none', () =>
    assert.equal(typed('%%\n<*>{\n  a ;\n  /* c */\n‸\n}\n', '\n'), '%%\n<*>{\n  a ;\n  /* c */\n\n}\n'));
  it('stays before a %} or %% that flex reads as meant', () => {
    for (const [text, char] of [
      ['%%\na ;\n  %{\n  f();\n  %}‸\n', '}'],
      ['/* The rules follow\n   %%‸\n*/\n%%\n', '%'],
      ['%%\na ;\n  /* as in\n  %%‸\n  */\n', '%'],
    ])
      assert.equal(typed(text, char), text.replace('‸', ''));
  });
  it('is added to a comment in the rules', () => assert.equal(typed('%%\na ;\n/*‸', '*'), '%%\na ;\n  /*'));
  it('goes from %} and %%', () =>
    assert.deepEqual(
      [typed('%{\n  int n;\n  %}‸\n%%\n', '}'), typed('%%\na ;\n  %%‸\n', '%')],
      ['%{\n  int n;\n%}\n%%\n', '%%\na ;\n%%\n'],
    ));

  it('stays in code, comments and scopes', () => {
    for (const text of [
      '%%\n  int n;\n  ‸\n',
      '%%\n  /* open\n  ‸\n',
      '%{\n  /* c */\n  ‸\n%}\n%%\n',
      '%x S\n%%\n<S>{\n  /* c */\n  ‸\n}\n',
    ])
      assert.equal(typed(text, '\n'), text.replace('‸', ''));
    assert.equal(typed('/*‸\n%%\n', '*'), '/*\n%%\n');
  });
});

describe('refactoring', () => {
  function offers(text) {
    const bench = selected(text);
    return finish(refactoringsAt(bench, bench.selection)).map(({ title, edits }) => ({
      title,
      text: edited(bench, edits),
    }));
  }
  const result = (text, title) => offers(text).find((each) => each.title.includes(title))?.text;

  it('extracts a selection or the class under the cursor', () => {
    assert.equal(result('%%\nx‸(a|b)c‸y ;\n', 'Extract'), 'PART  (a|b)c\n%%\nx{PART}y ;\n');
    assert.equal(result('N [0‸-9]+\n%%\n{N} ;\n', 'Extract'), 'DIGIT  [0-9]\nN {DIGIT}+\n%%\n{N} ;\n');
  });

  it('does not extract what would then bind differently', () => {
    for (const text of ['%%\n‸ab‸+ ;\n', '%%\nx‸a|b‸ ;\n', '%%\n‸a/b‸ ;\n', '%%\na‸^b‸ ;\n', '%%\n‸(a‸ ;\n'])
      assert.equal(result(text, 'Extract'), undefined, text);
  });

  it('inlines with parentheses only where they matter', () => {
    assert.equal(result('P ab\n%%\n{‸P}c ;\n', 'here'), 'P ab\n%%\nabc ;\n');
    assert.equal(result('P ab\n%%\n{‸P}+ ;\n', 'here'), 'P ab\n%%\n(ab)+ ;\n');
    assert.equal(result('‸P a|b\nQ {P}c\n%%\nx{P} ;\n{Q} ;\n', 'everywhere'), 'Q (a|b)c\n%%\nx(a|b) ;\n{Q} ;\n');
  });

  it("keeps flex's own quirks when inlining", () => {
    assert.equal(result('ALT b|c\n%%\na/x{‸ALT} ;\n', 'here'), 'ALT b|c\n%%\na/xb|c ;\n');
    assert.equal(result('%option lex-compat\nP ab\n%%\n{‸P}+ ;\n', 'here'), '%option lex-compat\nP ab\n%%\nab+ ;\n');
    assert.equal(result('LT <a\n%%\n{‸LT} ;\n', 'here'), 'LT <a\n%%\n(<a) ;\n');
  });

  it('groups rules into a scope', () => {
    assert.equal(
      result('%x STR\n%%\n<STR>a  |\n<‸STR>b  f();\nc ;\n', 'Group'),
      '%x STR\n%%\n<STR>{\n  a     |\n  b     f();\n}\nc ;\n',
    );
    assert.equal(result('%x S\n%%\n<‸S>a ;\n<S><b ;\n', 'Group'), undefined);
  });

  it('works beside a half-typed rule', () =>
    assert.equal(result('P ab\n%%\n{‸P} ;\n(x', 'here'), 'P ab\n%%\nab ;\n(x'));

  describeWith(['flex'], 'on random specs', () => {
    it("leaves flex's verdicts as they were", () => {
      const verdict = (text) => runFlex(text, ['-v']).log.match(/cannot be matched|\d+ rules/g);
      let count = 0;
      fc.assert(
        fc.property(specs(), fc.noBias(fc.nat(999)), (text, share) => {
          const bench = analyze(text);
          const start = Math.floor((share / 1000) * bench.source.bytes.length);
          for (const { edits } of finish(refactoringsAt(bench, { start, end: start }))) {
            count++;
            assert.deepEqual(verdict(edited(bench, edits)), verdict(text));
          }
        }),
        runs(120),
      );
      assert.ok(count > 20);
    });
  });
});
