import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze, cuts, expectFindings, scanText } from '../support/analyze';
import { specs } from '../support/random-specs';
import { runs } from '../support/tools';

describe('the state budget', () => {
  it('blames the exploding rule, and keeps what is still certain', () => {
    expectFindings(
      `
      %%
      [a-z]+          return ID;
      [01]*1[01]{30}  return LONG;
      ^^^^^^^^^^^^^^ warning automaton-too-large: 400,000 states
      1[01]{30}       return MAYBE_DEAD;
      "if"            return IF;
      ^^^^ warning unreachable-rule
      `,
      { codes: ['accept-conflict'] },
    );
  });

  it("knows flex's own limit, and the flag that lifts it", () => {
    const spec = '%%\na ;\n([a-z]{1,200}"."){1,200} ;\n';
    const found = (settings) =>
      analyze(spec, settings)
        .diagnostics.filter(({ code }) => code === 'automaton-too-large')
        .map(({ rule }) => rule.number);
    assert.deepEqual([found({}), found({ flexFlags: ['-Ca'] })], [[2], []]);
  });

  it('never turns a small budget into a wrong answer', () => {
    fc.assert(
      fc.property(specs(), fc.integer({ min: 2, max: 30 }), (text, stateBudget) => {
        const [full, small] = [analyze(text), analyze(text, { stateBudget })];
        for (const rule of small.spec.rules) {
          const status = small.analysis.outcomes.statusOf(rule);
          if (status !== 'undecided')
            assert.equal(status, full.analysis.outcomes.statusOf(full.spec.rules[rule.number - 1]));
        }
        const keys = ({ diagnostics }) =>
          diagnostics
            .filter(({ code }) => code !== 'automaton-too-large' && code !== 'nullable-pattern')
            .map(({ code, span }) => `${code} ${span.start}`);
        for (const key of keys(small)) assert.ok(keys(full).includes(key), key);
      }),
      runs(300),
    );
  });

  it('still tokenizes, even text that visits more states than the DFA may hold', () => {
    const bench = analyze('%%\n[01]*1[01]{30} ;\n.|\\n ;\n', { stateBudget: 1000 });
    assert.equal(cuts(bench, `01${'0'.repeat(31)}`), `1:01${'0'.repeat(30)} 2:0`);
    let seed = 1;
    const bits = Array.from(
      { length: 400_000 },
      () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 31,
    ).join('');
    const { tokens } = scanText(bench, `${bits}1${'0'.repeat(33)}`);
    assert.deepEqual(
      tokens.map(({ rule, length }) => [rule.number, length]),
      [
        [1, 400_031],
        [2, 1],
        [2, 1],
        [2, 1],
      ],
    );
  });
});

describe('scanning stays linear', () => {
  for (const [rules, ending] of [
    ['a ;\na*b ;\n', ''],
    ['a ;\n(aaa)*b ;\n', ''],
    ['a/a*b ;\nb ;\n', 'b'],
  ]) {
    it(`with ${rules.replaceAll(' ;\n', ' ')}`, () => {
      const { tokens, reread, stop } = scanText(`%%\n${rules}`, 'a'.repeat(50_000) + ending);
      assert.deepEqual([tokens.length, stop.reason], [50_000 + ending.length, 'end']);
      assert.ok(reread < 10 * 50_000, `${reread} bytes were read again`);
    });
  }

  it('without changing the tokens', () => {
    const run = fc
      .tuple(fc.constantFrom('a', 'a', 'ab', 'b', 'c'), fc.nat(70))
      .map(([unit, count]) => unit.repeat(count));
    const bench = analyze('%%\n(aa)*b ;\na/[ab]*c ;\n[ab] ;\n');
    fc.assert(
      fc.property(fc.array(run, { maxLength: 5 }), (parts) => {
        // The first token of a scan has no notes to go by.
        const text = parts.join('');
        for (const { offset, length, rule } of scanText(bench, text).tokens) {
          const [alone] = scanText(bench, text.slice(offset)).tokens;
          assert.deepEqual([length, rule], [alone.length, alone.rule]);
        }
      }),
      runs(20),
    );
  });
});
