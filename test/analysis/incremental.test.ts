import assert from 'node:assert/strict';
import fc from 'fast-check';
import { conditionSpec, keywordSpec } from '../../bench/specs';
import { Analyzer } from '../../server/src/analysis/analyzer';
import { evict } from '../../server/src/automata/evict';
import { survey } from '../../server/src/automata/survey';
import { DEFAULT_SETTINGS } from '../../server/src/checks/settings';
import { FLEX } from '../../server/src/dialects/flex/flex';
import { Source } from '../../server/src/text/source';
import { finish } from '../../server/src/text/task';
import { analyze, cuts, scanText } from '../support/analyze';
import { edit, startingSpec } from '../support/edits';
import { input } from '../support/random-specs';
import { runs } from '../support/tools';

function observable(bench, sample) {
  const { items, starts } = bench.spec.tree;
  return {
    tree: { items, starts },
    diagnostics: bench.diagnostics.map(({ code, span, severity, message, witness, related, rule, condition }) => [
      code,
      span,
      severity,
      message,
      witness,
      related,
      rule?.number,
      condition?.name,
    ]),
    tokens: scanText(bench, sample).tokens.map(({ rule, name, offset, length, condition, uncertain }) => [
      rule?.number,
      name,
      offset,
      length,
      condition.name,
      uncertain,
    ]),
  };
}

describe('incremental analysis', () => {
  it('equals a fresh one after any edits, also when analyses are dropped half-way', () => {
    const steps = fc.array(fc.tuple(edit, fc.nat(12)), { minLength: 4, maxLength: 12 });
    fc.assert(
      fc.property(startingSpec, steps, input, fc.constantFrom(400_000, 25), (start, edits, sample, stateBudget) => {
        const { analyzer } = analyze(Source.fromText(start), { stateBudget });
        let text = start;
        for (const [apply, dropAfter] of edits) {
          const source = Source.fromText((text = apply(text)));
          if (dropAfter < 4) {
            const task = analyzer.explore(
              finish(analyzer.compile(finish(analyzer.read(source, FLEX, DEFAULT_SETTINGS)))),
              stateBudget,
            );
            for (let step = 0; step < dropAfter; step++) task.next();
          } else
            assert.deepEqual(
              observable(analyze(source, { stateBudget }, analyzer), sample),
              observable(analyze(source, { stateBudget }), sample),
            );
          assert.equal(
            analyze(source, { stateBudget }).spec.tree.items.reduce((sum, { length }) => sum + length, 0),
            source.bytes.length,
          );
        }
      }),
      runs(250),
    );
  });
});

describe('the work that an edit causes', () => {
  const BASE = conditionSpec(10, 9)
    .replace('%%\n', '%%\nfirst ;\n  /* note */\nsecond { x; }\nthird ;\n')
    .replace('ID ', 'RARE [0-9]+\nID ')
    .concat('{RARE}z ;\n%%\nint main() {}\n');

  /** What each edit costs in turn, and what opening did. */
  function costs(...changes) {
    const analyzer = new Analyzer();
    let text = BASE;
    return [['', ''], ...changes].map(([from, to]) => {
      const before = analyzer.work;
      assert.ok(text.includes(from), from);
      analyze((text = text.replace(from, to)), {}, analyzer);
      return Object.fromEntries(Object.entries(analyzer.work).map(([key, value]) => [key, value - before[key]]));
    });
  }
  const NOTHING = { patterns: 0, expressions: 0, states: 0, walks: 0 };

  it('is one item for C code and comments', () => {
    const [, ...edits] = costs(['{ x; }', '{ xy; }'], ['/* note', '/* a note'], ['main() {', 'main() { f();']);
    for (const cost of edits) assert.deepEqual(cost, { ...NOTHING, items: 1 });
  });

  it('is no automaton for a moved rule', () => {
    const [, { items, ...rest }] = costs(['second { x; }\nthird ;\n', 'third ;\nsecond { x; }\n']);
    assert.deepEqual([items, rest], [2, NOTHING]);
  });

  it('is no automaton for another spelling of a pattern', () => {
    assert.deepEqual(costs(['third', '"third"'])[1], { ...NOTHING, items: 1, patterns: 1 });
  });

  it('is the states of one pattern for a changed pattern or definition', () => {
    const [open, ...edits] = costs(['third', 'thi[q-s]d'], ['RARE [0-9]', 'RARE [0-7]']);
    assert.ok(open.states > 500, `${open.states} states`);
    for (const { states, ...rest } of edits) {
      assert.deepEqual(rest, { items: 1, patterns: 1, expressions: 1, walks: 1 });
      assert.ok(states > 0 && states < 12, `${states} states`);
    }
  });

  for (const [what, from, to] of [
    ['a brace', 'third ;', 'third { ;'],
    ['a comment', '/* note */', '/* note'],
    ['a scope', 'third ;', '<S1>{\nthird ;'],
    ['%%', '{RARE}z ;\n', '%%\n{RARE}z ;\n'],
  ]) {
    it(`is a few items for opening and closing ${what}`, () => {
      const [open, ...edits] = costs([from, to], [to, from]);
      assert.ok(open.items > 180);
      for (const { items, expressions } of edits)
        assert.ok(items <= 4 && expressions === 0, `${items} items, ${expressions} expressions`);
    });
  }
});

describe('eviction', () => {
  it('keeps the states of live patterns with their moves', () => {
    const { dfa, tables, expressions } = analyze('%x X\n%%\n[a-z]+ ;\nif ;\n<X>[0-9]+x ;\n<X>"07" ;\n').analysis;
    const kept = evict(dfa, (expression) => expression !== expressions[1]);
    assert.ok(kept.size < dfa.size);
    const [before, after] = [dfa, kept].map((each) => finish(survey(each, [tables[1].atLineStart], 100)).sightings);
    assert.deepEqual(
      after.labels.map((_, i) => after.textOf(i)),
      before.labels.map((_, i) => before.textOf(i)),
    );
    assert.equal(kept.expansions, dfa.expansions);
  });

  it('bounds the DFA over many edits', () => {
    const analyzer = new Analyzer();
    let largest = 0;
    let bench;
    for (let i = 0; i < 120; i++) {
      bench = analyze(keywordSpec(200).replace('%%\n', `%%\n[a-z]+"${i}" ;\n`), {}, analyzer);
      largest = Math.max(largest, bench.analysis.dfa.size);
    }
    assert.ok(largest < analyzer.work.states / 3, `${largest} of ${analyzer.work.states}`);
    assert.equal(cuts(bench, 'a119'), '1:a119');
  });
});
