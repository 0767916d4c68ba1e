import assert from 'node:assert/strict';
import { analyze, fixesOf } from '../support/analyze';

const r = String.raw;
const found = (code: string, text: string) => analyze(text).diagnostics.filter((each) => each.code === code);

function levels(code: string, cases: Record<string, [level: string, spec: string]>): void {
  describe(`the level of ${code}`, () => {
    for (const [name, [level, text]] of Object.entries(cases)) {
      it(`is ${level} for ${name}`, () =>
        assert.deepEqual(
          found(code, text.includes('%%') ? text : `%%\n${text}\n`).map(({ severity }) => severity),
          [level],
        ));
    }
  });
}

const pair = (first: string, second: string): string => `${first} return A;\n${second} return B;`;

levels('accept-conflict', {
  'a word or a sign before names': ['hint', pair('or|"||"', '[a-z]+')],
  'a caseless keyword': ['hint', pair('(?i:fi)', '[a-z][A-Za-z]*')],
  'an escape before any escape': ['hint', pair(r`\\[0-7]{1,3}`, r`\\.`)],
  'two forms of a name that is collected': ['hint', '[a-z]+(@[a-z]+)* f();\n[a-z]+(:[a-z]+)* g();'],
  'hex numbers before names': ['information', pair('[0-9a-f]{2}', '[a-z]+')],
  'hex numbers of any length': ['information', pair('[0-9a-f]+', '[a-z]+')],
  'a keyword after names': ['information', pair('[a-z]+', 'go" "*to')],
  'a line end that is not counted': ['information', '[ \\n]+ ;\n\\r?\\n line++;'],
});

levels('nullable-pattern', {
  'skipped text': ['hint', '[ ]* ;'],
  'collected text': ['hint', '[^"]* strcat(buffer, yytext);'],
  'a token': ['information', '[0-9]* return NUMBER;'],
  'a printed token': ['information', '[0-9]* printf("number");'],
  'a switch of condition': ['information', '%x S\n%%\n[ ]* BEGIN(S);\n'],
});

levels('default-rule', {
  'a counter': ['information', '[a-z]+ words++;'],
  'a report': ['information', r`[0-9]+ printf("number: %s\n", yytext);`],
  'a filter that replaces': ['hint', 'colour printf("color");'],
  'a filter that deletes': ['hint', '" "+$ ;'],
  'a filter that counts': ['hint', 'a { n++; ECHO; }'],
  'code that may print': ['hint', 'a emit(yytext);'],
  'an ECHO that exits': ['warning', '%{\n#define ECHO exit(1)\n%}\n%%\na ;\n'],
  'an ECHO that does nothing': ['hint', '%{\n#define ECHO\n%}\n%%\na return A;\n'],
});

describe('the replay of a finding in another start condition', () => {
  const replays = (code: string, rules: string, enter = 'BEGIN(S);') =>
    found(code, `%x S\n%%\n"<" ${enter}\n.|\\n ;\n${rules}\n`).map(({ replay }) => replay?.());

  for (const [code, rules, input] of [
    ['default-rule', '<S>. ;', '<\n'],
    ['unreachable-rule', '<S>[a-z]+ return A;\n<S>if return B;', '<if'],
    ['accept-conflict', '<S>[a-z]+ return A;\n<S>[0-9a]{2} return B;', '<aa'],
    ['empty-token-loop', '<S>a*/b ;', '<b'],
  ]) {
    it(`leads to ${code}`, () => assert.deepEqual(replays(code, rules), [input]));
    it(`is missing for ${code} behind a guess`, () =>
      assert.deepEqual(replays(code, rules, 'if (ask()) BEGIN(S);'), [undefined]));
  }
});

describe('a rule that hides several', () => {
  function expectCure(before: string, after: string): void {
    const bench = analyze(`%%\n${before}`);
    const dead = bench.diagnostics.filter(({ code }) => code === 'unreachable-rule');
    assert.ok(dead.length > 1);
    for (const finding of dead) assert.equal(fixesOf(bench, finding)[0].text, `%%\n${after}`);
    assert.deepEqual(found('unreachable-rule', `%%\n${after}`), []);
  }

  it('moves below them', () =>
    expectCure(
      '[a-z]+ return ID;\nif return IF;\ndo return DO;\n',
      'if return IF;\ndo return DO;\n[a-z]+ return ID;\n',
    ));

  it('stays above a rule that would take its text', () =>
    expectCure(
      '[a-z]+ return ID;\nif return IF;\n. return BAD;\n12 |\nor |\nand return OP;\n',
      'if return IF;\nor return OP;\nand return OP;\n[a-z]+ return ID;\n. return BAD;\n12 return OP;\n',
    ));
});
