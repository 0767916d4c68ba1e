import assert from 'node:assert/strict';
import fc from 'fast-check';
import { keywordSpec } from '../../bench/specs';
import { advance, closure } from '../../server/src/automata/graph';
import { treeOf } from '../../server/src/features/diagram/draw-tree';
import { build } from '../../server/src/features/diagram/stages';
import { resolve, subjectAt } from '../../server/src/features/diagram/subject';
import { Sketcher } from '../../server/src/features/diagram/view';
import { UTF8 } from '../../server/src/text/codec';
import { Refusal } from '../../server/src/text/refusal';
import { finish } from '../../server/src/text/task';
import { analyze, analyzeAt, scanText } from '../support/analyze';
import { input, specs } from '../support/random-specs';
import { runs } from '../support/tools';

const INITIAL = { kind: 'condition', name: 'INITIAL' };
const stageOf = ({ analysis }, stage) => finish(build(resolve(analysis, INITIAL), stage, 100_000));
const sizeOf = (rules, stage) => stageOf(analyze(`%%\n${rules} ;\n`), stage).graph.size;
const sketch = (spec, request) =>
  finish(
    new Sketcher().sketch(
      analyze(spec).analysis,
      { subject: INITIAL, stage: 'dfa', focus: [], input: '', ...request },
      100_000,
    ),
  );

/** A random spec can be too large for the textbook construction; fast-check then draws another. */
function stageWithinBudget(bench, stage) {
  try {
    return stageOf(bench, stage);
  } catch (error) {
    fc.pre(!(error instanceof Refusal));
    throw error;
  }
}

describe('the stages', () => {
  it('give the textbook sizes', () => {
    assert.equal(sizeOf('((a|b)c)*', 'minimal'), 2);
    assert.equal(sizeOf('(1|0)*1', 'thompson-dfa'), 3);
    assert.deepEqual(
      ['thompson', 'thompson-dfa', 'positions', 'dfa', 'minimal'].map((stage) => sizeOf('(a|b)*abb', stage)),
      [11, 5, 6, 4, 4],
    );
  });

  it('keep rules apart when minimising', () =>
    assert.deepEqual([sizeOf('ab|cb', 'minimal'), sizeOf('ab ;\ncb', 'minimal')], [3, 5]));

  it('label the tree', () => {
    const tree = treeOf(resolve(analyze('%%\n(a|b)*a ;\n').analysis, INITIAL));
    assert.deepEqual(
      tree.map(({ label, nullable, first, last, follow }) =>
        `${label} ${nullable} ${first} ${last} ${follow ?? ''}`.trim(),
      ),
      [
        'a false 0 0 0,1,2',
        'b false 1 1 0,1,2',
        '| false 0,1 0,1',
        '* true 0,1 0,1',
        'a false 2 2 #',
        '· false 0,1,2 2',
      ],
    );
  });

  it('all give each text to the same rule as the scanner', () => {
    fc.assert(
      fc.property(specs(), fc.array(input, { minLength: 6, maxLength: 6 }), (spec, texts) => {
        const bench = analyze(spec);
        const { dfa, tables } = bench.analysis;
        for (const stage of ['thompson', 'thompson-dfa', 'positions', 'dfa', 'minimal']) {
          const { graph } = stageWithinBudget(bench, stage);
          texts.forEach((text, turn) => {
            const atLineStart = turn % 2 === 0;
            let states = closure(graph, [graph.starts.at(atLineStart ? 0 : -1)]);
            let state = dfa.start(tables[0].entry(atLineStart));
            for (const byte of Buffer.from(text)) {
              [states, state] = [advance(graph, states, byte), dfa.step(state, byte)];
              assert.equal(
                states.flatMap(graph.accepts).sort((a, b) => a - b)[0] ?? -1,
                tables[0].winner(dfa.label(state)),
                stage,
              );
            }
          });
        }
      }),
      runs(120),
    );
  });

  it('leave no two states of the minimal DFA equivalent', () => {
    fc.assert(
      fc.property(specs(), (spec) => {
        // Moore's refinement, as an independent check.
        const { size, classes, next, accepts } = stageOf(analyze(spec), 'minimal').dense;
        let blocks = accepts.map(([winner = -1]) => winner);
        for (let count = 0; count < (count = new Set(blocks).size);) {
          const keys = blocks.map((block, state) =>
            [block, ...classes.map((_, c) => blocks[next[state * classes.length + c]])].join(),
          );
          const ids = new Map(keys.map((key, index) => [key, index]));
          blocks = keys.map((key) => ids.get(key));
        }
        assert.equal(new Set(blocks).size, size);
      }),
      runs(120),
    );
  });
});

describe('the diagram', () => {
  it('is of what the cursor is on', () => {
    const subjects = ['%x ‸S\nD a\n%%\n', '%x S\nD ‸a\n%%\n', '%%\nx ;\na+ ‸f();\n', '‸%%\n']
      .map((text) => analyzeAt(text))
      .map(({ spec, offset }) => subjectAt(spec, offset).name);
    assert.deepEqual(subjects, ['S', 'D', 'a+', 'INITIAL']);
  });

  it('follows its rule through an edit', () =>
    assert.equal(sketch('%%\nnew ;\nab ;\n', { subject: { kind: 'rule', number: 1, name: 'ab' } }).subject.number, 2));

  it('shows backing up', () => {
    const { frames } = sketch('%%\nabc ;\na ;\n', { input: 'abx' });
    assert.deepEqual(
      frames.slice(0, 5).map(({ start, at, accepted, reached }) => [start, at, accepted?.at, reached]),
      [
        [0, 0, undefined, undefined],
        [0, 1, 1, undefined],
        [0, 2, 1, undefined],
        [0, 1, 1, 2],
        [1, 1, undefined, undefined],
      ],
    );
  });

  it("steps to the scanner's own tokens", () => {
    fc.assert(
      fc.property(specs(), input, fc.constantFrom('thompson', 'positions', 'dfa', 'table'), (spec, text, stage) => {
        const taken = sketch(spec, { stage, input: UTF8.encode(text) }).frames.filter(
          ({ token }) => token !== undefined,
        );
        assert.deepEqual(
          taken.map(({ start, at }) => [start, at - start]),
          scanText(spec, text, { actions: false }).tokens.map(({ offset, length }) => [offset, length]),
        );
      }),
      runs(80),
    );
  });

  it('shows a neighbourhood of a large automaton', () => {
    const { partial, states, caption } = sketch(keywordSpec(600), { focus: [2000] });
    assert.ok(partial && states.length <= 30 && states.some(({ id }) => id === 2000), caption);
  });
});
