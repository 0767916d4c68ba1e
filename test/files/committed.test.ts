import assert from 'node:assert/strict';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { committedVersion } from '../../client/src/node/committed';
import { commitAll, describeWith, folderWith } from '../support/tools';

describeWith(['git'], 'the committed version of a spec', () => {
  const OLD = Buffer.from('%%\n\xe9 ;\n', 'latin1');
  let top;
  before(() => {
    top = folderWith({ 'one/src/é a.l': OLD, 'two/far.l': OLD, 'loose/spec.l': OLD });
    for (const name of ['link.l', 'replaced.l']) symlinkSync('src/é a.l', join(top, 'one', name));
    symlinkSync('../two/far.l', join(top, 'one/outward.l'));
    for (const name of ['one', 'two']) commitAll(join(top, name));
    symlinkSync('../one/link.l', join(top, 'loose/inward.l'));
    rmSync(join(top, 'one/replaced.l'));
    for (const name of ['one/src/é a.l', 'two/far.l', 'one/replaced.l', 'one/new.l'])
      writeFileSync(join(top, name), '%%\n');
  });

  for (const [what, name] of [
    ['a plain file', 'one/src/é a.l'],
    ['a link', 'one/link.l'],
    ['a file that was a link', 'one/replaced.l'],
    ['a link into another repository', 'one/outward.l'],
    ['a link from outside any repository', 'loose/inward.l'],
  ]) {
    it(`is the text of ${what}`, async () => assert.deepEqual(await committedVersion(join(top, name)), OLD));
  }

  it('is missing for a file that git does not know', async () => {
    for (const name of ['one/new.l', 'loose/spec.l', 'gone/spec.l'])
      await assert.rejects(committedVersion(join(top, name)), /no committed version/);
  });
});
