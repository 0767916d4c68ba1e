import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const SHADOWED = `D [0-9]
%%
  /* @test "a 1.5" => ID REAL */
[a-z]+       return ID;
"loop"       return LOOP;
{D}+"."{D}+  return REAL;
.|\\n         ;
`;

describeInVsCode('the workspace in VS Code', (startWorkbench) => {
  let workbench, folder;

  before(async () => {
    folder = folderWith({ 'src/closed.l': SHADOWED, 'lisp.l': '(defun f (x) x)\n', 'README.md': '' });
    workbench = await startWorkbench(folder);
  });

  it('lists the problems of closed specs, and follows the disk and the editor', async () => {
    const files = async () =>
      (await workbench.page.locator('.markers-panel .label-name').allInnerTexts()).sort().join();
    const lists = (names) => workbench.until(async () => (await files()) === names);
    await workbench.command('Problems: Focus on Problems View');
    await lists('closed.l');
    writeFileSync(join(folder, 'new.l'), '%%\n[a ;\n');
    await lists('closed.l,new.l');
    rmSync(join(folder, 'new.l'));
    await lists('closed.l');

    await workbench.open('closed.l');
    await workbench.until(async () =>
      /REAL \*\/✓\n[^]*e\.g\. "0\.0"/.test((await workbench.text()).replace(/[^\n -~✓]| (?=✓)/g, '')),
    );
    await workbench.screenshot('workspace-problems');
    assert.equal(
      await workbench.page.locator('.markers-panel .marker-message-line', { hasText: 'never runs' }).count(),
      1,
    );
    await workbench.goTo(5);
    await workbench.page.keyboard.press('Control+Shift+k');
    await lists('');
    await workbench.closeAll();
    await lists('closed.l');
  });
});
