import assert from 'node:assert/strict';
import { analyze } from '../../support/analyze';
import { runFlex } from '../../support/flex';
import { describeWith } from '../../support/tools';

describeWith(['flex'], 'a | action near the brace of a scope', () => {
  for (const rules of [
    'a |\n<T>{\nb ;\n}\n',
    '<T>{\na |\n}\nb ;\n',
    'a |\n  /* c */\n<T>{\nb ;\n}\n',
    'a |\n<T>{ /* c */\nb ;\n}\n',
    '<T>{\na |\n} /* c */\nb ;\n',
    'a |\n<T>{b ;\n}\n',
    'a |\n<T>b ;\n',
  ])
    it(`is refused when flex refuses it: ${JSON.stringify(rules)}`, () => {
      const text = `%x T\n%%\n${rules}`;
      assert.deepEqual(
        analyze(text).spec.problems.map(({ code }) => code),
        runFlex(text).accepted ? [] : ['missing-action'],
      );
    });
});
