import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Analyzer } from '../../../server/src/analysis/analyzer';
import { DEFAULT_SETTINGS } from '../../../server/src/checks/settings';
import { FLEX } from '../../../server/src/dialects/flex/flex';
import { Source } from '../../../server/src/text/source';
import { finish } from '../../../server/src/text/task';
import { scanText } from '../../support/analyze';
import { cases } from '../../support/random-c/cases';
import { BUILD_FLAGS, HIDDEN_FILE } from '../../support/random-c/programs';
import { judge } from '../../support/token-contract';
import { describeWith, runs } from '../../support/tools';
import { tracer } from '../../support/traced-scanner';

/** A scan needs only the tables, and the checks would take most of the time. */
function withoutChecks(spec: string) {
  const [source, analyzer] = [Source.fromText(spec), new Analyzer()];
  return { source, analysis: finish(analyzer.compile(finish(analyzer.read(source, FLEX, DEFAULT_SETTINGS)))) };
}

describeWith(['flex', 'cc'], 'generated actions against the compiled scanner', () => {
  let trace: ReturnType<typeof tracer>;
  before(() => (trace = tracer(HIDDEN_FILE, BUILD_FLAGS)));

  /** Holds each scan to the contract, and gives it with the number of its real and of its unmarked tokens. */
  function compare({ spec, inputs }) {
    const bench = withoutChecks(spec);
    const traces = trace(spec, inputs);
    // An endless scan is followed up to a high limit, so one for each spec is enough.
    const endless = traces.find(({ cutShort }) => cutShort);
    return traces.flatMap((real, i) => {
      if (real.cutShort && real !== endless) return [];
      const scan = scanText(bench, inputs[i]);
      const { breach, vouched } = judge(bench, scan, real);
      assert.equal(breach, undefined, `${JSON.stringify(inputs[i])}: ${breach}\n${spec}`);
      return { scan, vouched, count: real.tokens.length };
    });
  }

  it('gives the same tokens, with no mark, where all is modelled', () => {
    fc.assert(
      fc.property(cases(0), (sample) => {
        for (const { scan } of compare(sample)) {
          const doubt =
            scan.tokens.find(({ uncertain }) => uncertain)?.uncertain ?? scan.guess?.message ?? scan.firstGuess;
          assert.equal(doubt, undefined, `${doubt}\n${sample.spec}`);
        }
      }),
      runs(20),
    );
  });

  it('marks every token that it gets wrong, and leaves many unmarked', () => {
    let [all, unmarked] = [0, 0];
    fc.assert(
      fc.property(cases(3), (sample) => {
        for (const { count, vouched } of compare(sample)) [all, unmarked] = [all + count, unmarked + vouched];
      }),
      runs(45),
    );
    assert.ok(unmarked > 0.4 * all, `only ${unmarked} of ${all} tokens are unmarked`);
  });
});
