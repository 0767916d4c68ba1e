import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from '../support/tools';
import { describeInVsCode, startWorkbench } from '../support/vscode';

const FILES = {
  'shadowed.l': '%option noyywrap\n%%\n[a-z]+  return ID;\n"loop"  return LOOP;\n.|\\n    ;\n',
};

describeInVsCode('the packaged extension in VS Code', function () {
  this.timeout(300_000);
  let workbench, page, folder;

  before(async () => {
    folder = folderWith(FILES);
    cpSync(join(ROOT, 'examples'), folder, { recursive: true });
    workbench = await startWorkbench(folder);
    ({ page } = workbench);
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await workbench.screenshot(`failed-${this.currentTest.title.replace(/\W+/g, '-')}`);
    await workbench.closeAll();
  });
  after(() => workbench?.stop());

  /** The labels that stand behind the tokens of the sample. */
  const labels = () =>
    workbench
      .editor(1)
      .locator('.view-line span')
      .evaluateAll((spans) =>
        spans
          .map((span) => globalThis.getComputedStyle(span, '::after').content)
          .filter((content) => content.length > 2 && content !== 'none')
          .map((content) => JSON.parse(content))
          .join(' '),
      );

  it('shows the squiggle, the hover and the tokens, and applies the fix', async () => {
    await workbench.open('shadowed.l');
    const squiggle = workbench.editor().locator('.squiggly-warning');
    await squiggle.waitFor();
    await workbench.lens('Test input').waitFor();

    await workbench.editor().getByText('loop', { exact: false }).first().hover();
    const hover = page.locator('.monaco-hover:visible', { hasText: 'loses to' });
    assert.match(await hover.innerText(), /never runs[^]*first: \[l\][^]*last: \[p\]/);
    await workbench.screenshot('hover');
    await page.mouse.move(0, 0);

    await workbench.lens('Test input').click();
    await workbench.lens('Start in INITIAL', 1).waitFor();
    await page.keyboard.type('loop');
    await workbench.until(async () => /\[a-z\]|ID/.test(await labels()));

    await workbench.editor().getByText('loop').first().click();
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget .monaco-list-row.focused', { hasText: 'Move this rule above' }).waitFor();
    await page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });
    assert.match(await workbench.text(), /"loop".*\n\[a-z\]\+/);
    await workbench.until(async () => /^loop$/i.test(await labels()));
  });
});
