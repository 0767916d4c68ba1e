import assert from 'node:assert/strict';
import { Analyzer } from '../../server/src/analysis/analyzer';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { compare } from '../../server/src/features/diff/compare';
import { listOfDifferences } from '../../server/src/features/diff/list';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';

function listOf(before, after, settings = {}) {
  const [old, now] = [before, after].map((text) => analyze(text, settings));
  return finish(listOfDifferences(now.analysis, finish(compare(new Analyzer(), old.spec, now.spec, 10_000))));
}

const linesOf = ({ old, now }) => [old, now].map((links) => links.map(({ place }) => place?.start.line));

describe('the list of differences', () => {
  it('links each rule in its own version, and gives the input with its condition', () => {
    const old = '%x S\n%%\n<S>"if" return IF;\n<S>[a-z]+ return ID;\n';
    const { differences, oldText } = listOf(old, '%x S\n\n\n%%\n<S>[a-z]+ return ID;\n');
    assert.deepEqual(
      differences.map((each) => [each.title, each.where, linesOf(each), each.preset]),
      [['"if"', 'in S', [[2], [4]], { input: 'if', startCondition: 'S' }]],
    );
    assert.equal(oldText, old);
  });

  it('puts a match in front of an input that differs only within a line', () => {
    const [difference] = listOf('%%\na return A;\n', '%%\n^a return A;\n').differences;
    assert.deepEqual([difference.preset.input, linesOf(difference)], [' a', [[1], [undefined]]]);
  });

  it('gives no input that would not lead there', () => {
    const rest = '[^a] BEGIN(S);\n';
    const [difference] = listOf(`%x S\n%%\na return A;\n${rest}`, `%x S\n%%\n^a return A;\n${rest}`).differences;
    assert.deepEqual([difference.where, difference.preset], ['within a line, in INITIAL', undefined]);
  });

  it('links the end of input and a declaration', () => {
    const { differences } = listOf('%x GONE\n%%\na ;\n', '%%\na ;\n<<EOF>> return END;\n');
    assert.deepEqual(differences.map(linesOf), [
      [[undefined], [2]],
      [[0], []],
    ]);
  });

  it('spells a JFlex input in characters', () => {
    const spec = (letter) => `%%\n%int\n%%\n"${letter}" { return 1; }\n`;
    const { differences } = listOf(spec('é'), spec('π'), { dialect: JFLEX });
    assert.deepEqual(differences.map(({ preset }) => preset.input).sort(), ['é', 'π']);
  });
});
