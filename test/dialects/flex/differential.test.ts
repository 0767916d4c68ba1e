import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze, scanText } from '../../support/analyze';
import { compiledTokens, MOST_TOKENS, PRELUDE, runFlex } from '../../support/flex';
import { input, specs } from '../../support/random-specs';
import { describeWith, runs } from '../../support/tools';

describeWith(['flex', 'cc'], 'random specs against the compiled scanner', () => {
  it('cuts the same tokens', () => {
    const inputs = fc.array(input, { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(specs({ action: fc.constant('{ SAVE; return #; }') }), inputs, (spec, texts) => {
        const bench = analyze(spec);
        compiledTokens(PRELUDE + spec, texts).forEach((real, i) => {
          const { tokens, stop } = scanText(bench, texts[i], { actions: false });
          const ours = tokens.map(({ rule, text }) => `${rule?.number ?? -1}:${text}`);
          while (stop.reason === 'empty-token' && ours.length < MOST_TOKENS) ours.push(ours.at(-1));
          assert.deepEqual(ours, real);
        });
      }),
      runs(60),
    );
  });

  it('finds the rules that flex calls unmatchable, and no live one', () => {
    fc.assert(
      fc.property(specs(), (text) => {
        const { spec, analysis, diagnostics, source } = analyze(text);
        const reported = [...runFlex(text).log.matchAll(/:(\d+): warning, rule cannot be matched/g)].map((match) =>
          Number(match[1]),
        );
        const dead = diagnostics.filter(({ code }) => code === 'unreachable-rule').map(({ rule }) => rule);
        const lines = (rules) => rules.map(({ span }) => source.lineOf(span.start) + 1);
        for (const line of reported) assert.ok(lines(dead).includes(line));
        // Flex overlooks a dead rule that is nullable, and all of them under variable trailing context.
        if (spec.rules.some(({ pattern }) => pattern.cut.kind === 'variable')) return;
        for (const line of lines(dead.filter(({ number }) => !analysis.expressions[number - 1].nullable)))
          assert.ok(reported.includes(line));
      }),
      runs(150),
    );
  });
});
