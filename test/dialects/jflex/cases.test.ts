import assert from 'node:assert/strict';
import { Source } from '../../../server/src/text/source';
import { analyze } from '../../support/analyze';
import { JFLEX_CASES, jflexSettings } from '../../support/jflex-specs';

/** Only lone surrogates select these rules. No UTF-8 input holds one, so they may count as dead. */
const UNJUDGED = { 'dot-and-line-ends.flex': 3, 'escape-surrogates-pair-in-strings.flex': 1 };

describe('what JFlex 1.9.1 was seen to do', () => {
  for (const { name, text } of JFLEX_CASES) {
    it(name, () => {
      const { spec, analysis, diagnostics } = analyze(Source.fromText(text), jflexSettings());
      const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      if (name.startsWith('reject-')) return assert.equal(errors.length, 1, errors.join('\n'));
      assert.deepEqual(errors, []);
      assert.equal(spec.rules.filter(({ pattern }) => !pattern).length, 0);
      const dead = spec.rules.filter(
        (rule) => rule.number !== UNJUDGED[name] && analysis.outcomes.statusOf(rule) === 'dead',
      );
      assert.equal(dead.map(({ number }) => number).join(' '), /^\/\/ dead: (.*)/m.exec(text)?.[1] ?? '');
    });
  }
});
