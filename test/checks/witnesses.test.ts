import assert from 'node:assert/strict';
import fc from 'fast-check';
import { scanSample } from '../../server/src/features/tokenize';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { specs } from '../support/random-specs';
import { runs } from '../support/tools';

describe('witnesses', () => {
  it('show what their findings claim when they are tokenized', () => {
    const seen = new Set();
    fc.assert(
      fc.property(specs(), (text) => {
        const { spec, analysis, diagnostics } = analyze(text, { allConflicts: true });
        for (const { code, witness, condition, rule, related } of diagnostics) {
          if (witness === undefined) continue;
          seen.add(code);
          const scan = finish(scanSample(analysis, witness, { startCondition: condition.name, actions: false }));
          const first = scan.tokens.get(0);
          if (code === 'default-rule') assert.equal(first.rule, undefined);
          else if (code === 'empty-token-loop')
            assert.deepEqual([first.rule, first.length, scan.stop.reason], [rule, 0, 'empty-token']);
          else if (['unreachable-rule', 'unreachable-alternative', 'accept-conflict'].includes(code)) {
            assert.ok(
              related.some(({ span }) => span === first.rule.patternSpan),
              'the winner is a rule that the finding names',
            );
            const alone = analyze(
              `${text.slice(0, text.indexOf('%%') + 3)}${spec.source.show(rule.patternSpan)} ;\n`,
            ).analysis;
            const state = alone.dfa.run(alone.dfa.start(alone.tables[0].atLineStart), witness);
            assert.notEqual(alone.dfa.accepting[state], 0, 'the loser matches the witness too');
          } else if (code !== 'backing-up') assert.equal(first.rule, rule);
        }
      }),
      runs(400),
    );
    for (const code of ['default-rule', 'unreachable-rule', 'accept-conflict']) assert.ok(seen.has(code), code);
  });

  it('exist for every live rule, and the rule wins them', () => {
    fc.assert(
      fc.property(specs(), (text) => {
        const { spec, analysis } = analyze(text);
        for (const rule of spec.rules) {
          const [status, win] = [analysis.outcomes.statusOf(rule), analysis.outcomes.winOf(rule)];
          assert.equal(status, win ? 'live' : 'dead');
          if (!win || win.midLine) continue;
          assert.equal(
            finish(scanSample(analysis, win.text, { startCondition: win.condition.name, actions: false })).tokens.get(0)
              .rule,
            rule,
          );
        }
      }),
      runs(300),
    );
  });
});
