import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const FILES = {
  '.vscode/settings.json': JSON.stringify({ '[jflex]': { 'editor.formatOnSave': true } }),
  'ragged.l': '%option noyywrap\n%x S\n%%\n"if" return 1;\n[a-z]+ BEGIN(S);\n<S>{\n. BEGIN(0);\n}\n',
  'broken.l': '%option noyywrap\n%%\na ;\n{NONE} ;\n',
  'Broken.jflex': '%%\n%int\n%%\na { }\n{NONE} { }\n',
};

describeInVsCode('Formatting in VS Code', (startWorkbench) => {
  let workbench, folder;

  before(async () => (workbench = await startWorkbench((folder = folderWith(FILES)))));

  it('formats a spec, and explains a refusal unless a save asked', async () => {
    const { page } = workbench;
    const refusals = page.locator('.notification-toast', { hasText: 'Not formatted' });
    const squiggle = () => workbench.editor().locator('.squiggly-error').first().waitFor();

    await workbench.open('ragged.l');
    await workbench.lens('Test input').waitFor();
    await workbench.command('Format Document');
    await workbench.until(async () => /"if" {3}return 1;[^]*\n {2}\. BEGIN/.test(await workbench.text()));
    await workbench.screenshot('format');

    await workbench.open('Broken.jflex');
    await squiggle();
    await page.keyboard.press('Control+End');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Control+S');
    await workbench.until(() => readFileSync(join(folder, 'Broken.jflex'), 'utf8') === `${FILES['Broken.jflex']}\n`);

    await workbench.open('broken.l');
    await squiggle();
    await workbench.command('Format Document');
    await refusals.filter({ hasText: 'line 4' }).waitFor();
    assert.equal(await refusals.count(), 1);
    await workbench.screenshot('format-refused');
  });
});
