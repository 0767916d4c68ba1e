import assert from 'node:assert/strict';
import { JFLEX } from '../../../server/src/dialects/jflex/jflex';
import { analyzeAt, edited } from '../../support/analyze';

describe('indentation in a JFlex spec', () => {
  it('is taken off a line that closes a block or a part, and off no other', () => {
    const after = (line) => {
      const bench = analyzeAt(`%%\n%{\n${line}‸`, { dialect: JFLEX });
      return edited(bench, JFLEX.indentAfterTyping(bench.spec, bench.offset, line.at(-1))).split('\n')[2];
    };
    assert.deepEqual(['  %}', '\t%init}', ' %%', '  }', '  %'].map(after), ['%}', '%init}', '%%', '  }', '  %']);
  });
});
