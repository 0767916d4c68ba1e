import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { flexStates } from '../../../server/src/dialects/flex/meaning/flex-size';
import { Source } from '../../../server/src/text/source';
import { analyze } from '../../support/analyze';
import { runFlex } from '../../support/flex';
import { describeWith, fixtures } from '../../support/tools';

describeWith(['flex'], "flex's language, case by case", () => {
  for (const { name, path } of fixtures('cases')) {
    it(name, () => {
      const bytes = readFileSync(path);
      const { diagnostics, spec } = analyze(new Source(bytes.toString('latin1')));
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      const flex = runFlex(bytes, ['-v']);
      assert.equal(errors.length === 0, flex.accepted, flex.complaints[0] ?? errors[0]?.message);
      if (name.startsWith('reject-')) assert.equal(errors.length, 1, 'one mistake gives one error');
      if (!flex.accepted) return;
      // Flex misses some dead rules, but those that it does report are dead.
      const dead = diagnostics.filter(({ code }) => code === 'unreachable-rule');
      assert.ok(dead.length >= (flex.log.match(/rule cannot be matched/g)?.length ?? 0));
      if (!name.startsWith('eof-second'))
        assert.equal(flexStates(spec), Number(/(\d+)\/\d+ NFA states/.exec(flex.log)[1]));
    });
  }
});
