import assert from 'node:assert/strict';
import { Source } from '../../../server/src/text/source';
import { analyze } from '../../support/analyze';
import { JFLEX_CASES, jflexSettings } from '../../support/jflex-specs';

describe('what JFlex 1.9.1 was seen to do', () => {
  for (const { name, text } of JFLEX_CASES) {
    it(name, () => {
      const { spec, diagnostics } = analyze(Source.fromText(text), jflexSettings());
      const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      if (name.startsWith('reject-')) return assert.equal(errors.length, 1, errors.join('\n'));
      assert.deepEqual(errors, []);
      assert.equal(spec.rules.filter(({ pattern }) => !pattern).length, 0);
    });
  }
});
