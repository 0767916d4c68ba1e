import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compare } from '../../server/src/features/diff/compare';
import { comparisonText } from '../../server/src/features/diff/report';
import { fixAll } from '../../server/src/features/fix-all';
import { scanSample } from '../../server/src/features/tokenize';
import { UTF8 } from '../../server/src/text/codec';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { input, prefix, rulePattern, specs } from '../support/random-specs';
import { folderWith, lexlens, runs } from '../support/tools';

function compared(old, now, budget = 100_000) {
  const [a, b] = [old, now].map((text) => analyze(text, { stateBudget: 1000 }));
  return { a, b, ...finish(compare(b.analyzer, a.spec, b.spec, budget)) };
}

const verdict = (old, now) => compared(`%%\n${old}\n`, `%%\n${now}\n`).verdict;

describe('behaviour diff', () => {
  it('sees no difference in spelling, order or layout', () => {
    assert.equal(
      compared(
        '%%\n[0-9]+ return N;\nif |\nelse return K;\n',
        'D [0-9]\n%%\n"else"|if { /* word */ return  K; }\n{D}{D}* return N;\n',
      ).verdict,
      'same',
    );
    assert.equal(verdict('a$ f();', 'a/\\n f();'), 'same');
    assert.equal(verdict('a f();', 'a f();\na g();\n.|\\n ECHO;\n<<EOF>> yyterminate();'), 'same');
  });

  it('gives the shortest input for each difference, with both results', () => {
    const { differences } = compared(
      '%%\nif return IF;\n[a-z]+ return ID;\n',
      '%%\n[a-z]+ return ID;\nif return IF;\n[0-9][0-9] return N;\n',
    );
    assert.deepEqual(
      differences.map(({ input: text, old, now }) => [
        text,
        ...[old, now].map(([{ rule, length }]) => `${rule?.number ?? 'default'} takes ${length}`),
      ]),
      [
        ['if', '1 takes 2', '1 takes 2'],
        ['00', 'default takes 1', '3 takes 2'],
      ],
    );
  });

  it('sees actions, anchors, context, REJECT, the end of input and conditions', () => {
    for (const [old, now] of [
      ['a f();', 'a g();'],
      ['a f("x y");', 'a f("x  y");'],
      ['^a f();', 'a f();'],
      ['a/b f();', 'ab f();'],
      ['a REJECT;\na f();', 'a REJECT;\na g();'],
      ['<<EOF>> f();', ''],
    ]) {
      assert.equal(verdict(old, now), 'different', old);
    }
    assert.deepEqual(compared('%x A\n%%\n', '%x B\n%%\n').differences, [
      { kind: 'removed', condition: 'A' },
      { kind: 'added', condition: 'B' },
    ]);
    assert.equal(compared('%%\n', '%option nodefault\n%%\n').verdict, 'different');
  });

  it('accounts for every start condition that differs', () => {
    const differing = (old, now) =>
      compared(`%x B\n%%\n${old} f();\n`, `%x B\n%%\n${now} f();\n`).differences.map((each) => [
        each.conditions,
        each.input,
      ]);
    assert.deepEqual(differing('ab', '<INITIAL,B>ab+'), [
      [['INITIAL'], 'abb'],
      [['B'], 'ab'],
    ]);
    assert.deepEqual(differing('<*>ab', '<*>ab+'), [[['INITIAL', 'B'], 'abb']]);
  });

  it('shows the part of a long action that changed', () => {
    const spec = (comment, last) => `%%\na { /* ${comment} */ ${'count(yytext); '.repeat(12)}return ${last}; }\n`;
    assert.match(
      comparisonText(compared(spec('x', 'OLD'), spec('y', 'NEW'))),
      /old: .*: ….*return OLD; }\n {2}new: .*: ….*return NEW; }/,
    );
  });

  it('compares specs that flex builds despite a complaint', () => {
    const spec = (pattern) => `%x S\n%%\n<T>${pattern} f();\n<<EOF>> return 0;\n<S><<EOF>> return 1;\n`;
    const cwd = folderWith({ 'a.l': spec('a'), 'b.l': spec('a+') });
    assert.deepEqual(
      ['a.l', 'b.l'].map((name) => lexlens(['diff', 'a.l', name], { cwd }).status),
      [0, 1],
    );
  });

  it('is undecided past the budget, unless the rules are spelled alike', () => {
    const exploding = (pattern) => `%%\n${pattern}*1[01]{20} f();\n`;
    assert.deepEqual(
      [
        compared(exploding('[01]'), exploding('(0|1)'), 500).verdict,
        compared(exploding('[01]'), exploding('[10]'), 500).verdict,
      ],
      ['undecided', 'same'],
    );
  });

  /** The length and action of an input's first token. */
  const firstToken = ({ analysis }, bytes, startCondition) => {
    const { rule, length } = finish(scanSample(analysis, bytes, { startCondition, actions: false })).tokens.get(0);
    return [length, rule?.code.text];
  };

  it('is confirmed by tokenizing, on random changes', () => {
    const seen = new Set();
    const change = fc.tuple(fc.nat(5), fc.nat(5), fc.option(fc.tuple(prefix, rulePattern), { freq: 2 }));
    fc.assert(
      fc.property(
        specs(),
        change,
        fc.array(input, { minLength: 10, maxLength: 10 }),
        (text, [from, to, added], texts) => {
          const [head, body] = text.split('%%\n');
          const rules = body.split(/(?<=\n)/);
          rules.splice(
            to % rules.length,
            0,
            ...(added ? [`${added.join('')} return 1;\n`] : rules.splice(from % rules.length, 1)),
          );
          const { a, b, verdict: result, differences } = compared(text, `${head}%%\n${rules.join('')}`);
          seen.add(result);
          for (const { input: bytes, condition } of differences.filter(({ midLine }) => !midLine))
            assert.notDeepEqual(firstToken(a, bytes, condition), firstToken(b, bytes, condition));
          for (const sample of result === 'same' ? texts : []) {
            for (const condition of ['INITIAL', 'S', 'X'])
              assert.deepEqual(
                firstToken(a, UTF8.encode(sample), condition),
                firstToken(b, UTF8.encode(sample), condition),
              );
          }
        },
      ),
      runs(250),
    );
    assert.ok(seen.has('same') && seen.has('different'));
  });

  it('finds none after the fixes that claim to keep the behaviour', () => {
    fc.assert(
      fc.property(specs({ action: fc.constantFrom('return 1;', 'return 2;', '{ BEGIN S; BEGIN X; }') }), (text) => {
        const { source } = finish(fixAll(analyze(text)));
        assert.deepEqual(
          compared(text, source).differences.filter(({ kind }) => kind !== 'removed'),
          [],
        );
      }),
      runs(120),
    );
  });

  it('exits 0, 1 or 2 on the command line', () => {
    const cwd = folderWith({
      'a.l': '%%\na f();\n',
      'same.l': '%{\nint n;\n%}\n%%\n"a" f();\n',
      'other.l': '%%\na+ f();\n',
      'broken.l': '%%\n(a f();\n',
    });
    const results = ['same.l', 'other.l', 'broken.l', 'none.l'].map((name) => lexlens(['diff', 'a.l', name], { cwd }));
    assert.deepEqual(
      results.map(({ status }) => status),
      [0, 1, 2, 2],
    );
    assert.match(results[0].stdout, /outside the rules also changed[^]*Same/);
    assert.match(
      results[1].stdout,
      /In INITIAL, on "aa":\n {2}old: takes "a" by a on line 2: f\(\);\n {2}new: takes "aa"/,
    );
    assert.deepEqual(
      JSON.parse(lexlens(['diff', 'a.l', 'other.l', '--format', 'json'], { cwd }).stdout).differences[0].new,
      [{ rule: 1, length: 2 }],
    );
  });
});
