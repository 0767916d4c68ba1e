import assert from 'node:assert/strict';
import { labelsOf } from '../../client/src/test-input/labels';
import { sampleOf, viewOfSample } from '../../server/src/features/sample';
import { scanSample } from '../../server/src/features/tokenize';
import { UTF8 } from '../../server/src/text/codec';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';

function viewOf(text, input) {
  const { spec, analysis } = analyze(text);
  const scan = finish(scanSample(analysis, input, {}));
  const view = finish(viewOfSample(spec, sampleOf(input, { codec: UTF8, mark: '' }), scan, { from: 0, to: 99 }));
  return [labelsOf(input, view.tokens).map(({ words }) => words), view.hasFewTokens];
}

describe('the labels of a sample', () => {
  it("name a run of a filter's catch-all rule once, and point to the table", () => {
    assert.deepEqual(viewOf('%%\n"good" puts("bad");\n. ECHO;\n', 'so good!'), [['. ×3', 'good', '.'], true]);
  });

  it('name each token that is returned', () => {
    assert.deepEqual(viewOf('%%\n. return CHAR;\n', 'ab'), [['CHAR', 'CHAR'], false]);
  });
});
