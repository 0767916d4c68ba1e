import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/tools';
import { describeInVsCode, startWorkbench } from '../support/vscode';

const FILES = {
  'numbers.l':
    '%%\n"if"                return IF;\n[a-z]+              return ID;\n[0-9]+("."[0-9]+)?  return NUMBER;\n" "                 ;\n',
  'shadowed.l': '%option noyywrap\n%%\n[a-z]+  return ID;\n"loop"  return LOOP;\n.|\\n    ;\n',
  'target.l': '%%\n[a-z]+  return ID;\n.|\\n  ;\n',
};

describeInVsCode('the diagrams in VS Code', function () {
  this.timeout(300_000);
  let workbench, page, folder;

  before(async () => {
    folder = folderWith(FILES);
    workbench = await startWorkbench(folder);
    ({ page } = workbench);
  });
  afterEach(function () {
    return workbench.tidyAfter(this.currentTest);
  });
  after(() => workbench?.stop());

  const view = () => workbench.view();

  async function whileServerSleeps(act) {
    const server = Number(execFileSync('pgrep', ['-f', `${workbench.run}/.*cli.js lsp`], { encoding: 'utf8' }));
    process.kill(server, 'SIGSTOP');
    try {
      await act();
    } finally {
      process.kill(server, 'SIGCONT');
    }
  }

  it('steps through an input in a live diagram', async () => {
    await workbench.open('numbers.l');
    await workbench.command('View: Toggle Primary Side Bar Visibility');
    await workbench.lens('Show automaton').click();
    await view().locator('.node.conflict').first().waitFor();
    await view().locator('#input').fill('if 1.x');
    await view().getByText('Step 1 of').waitFor();
    for (let i = 0; i < 10; i++) await view().locator('#forward').click();
    await view().getByText('No move on "x". Back up 1 byte.').waitFor();
    assert.deepEqual(
      [
        await view().locator('.cell.backed-up').textContent(),
        await view().locator('.node.current.last-accepting').count(),
      ],
      ['.', 1],
    );
    await view().locator('#canvas').press('ArrowLeft');
    await view().getByText('Read ".". Nothing matches here.').waitFor();
    await workbench.screenshot('automaton');

    await view().locator('.node.conflict').first().click();
    await view().getByText('The shortest input that reaches it is "if"').waitFor();
    await page.locator('.editor-instance .selected-text').first().waitFor();
    for (const [stage, sign] of [
      ['Syntax tree', 'nullable no'],
      ['Thompson NFA', 'ε'],
      ['Position NFA', 'start'],
      ['Table', 'accepts'],
      ['Start conditions', 'INITIAL'],
      ['Minimal DFA', 'S0'],
    ]) {
      await view().getByRole('button', { name: stage, exact: true }).click();
      await view().locator('#canvas').getByText(sign).first().waitFor();
      await workbench.screenshot(`stage-${stage}`);
    }

    const caption = await view().locator('#caption').textContent();
    await workbench.editor().getByText('"if"').click();
    await workbench.goTo(2, 4);
    await page.keyboard.type('fy');
    await workbench.until(async () => (await view().locator('#caption').textContent()) !== caption);
    await view().locator('#save').click();
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await workbench.until(() => existsSync(join(folder, 'numbers-minimal.svg')));
    await workbench.command('View: Toggle Primary Side Bar Visibility');
  });

  it('opens a finding in the diagram', async () => {
    await workbench.open('shadowed.l');
    await workbench.editor().locator('.squiggly-warning').waitFor();
    await workbench.goTo(4, 2);
    await workbench.codeAction('Step through "loop"');
    await workbench.until(async () => (await view().locator('#input').inputValue()) === 'loop');
  });

  it('draws the rule at the cursor when an edit comes before the first diagram', async () => {
    await workbench.open('target.l');
    await workbench.lens('Test input').waitFor();
    await workbench.goTo(2, 1);
    await whileServerSleeps(async () => {
      await workbench.command('Lexlens: Show Automaton');
      await workbench.view().getByText('Building the automaton').waitFor();
      await page.locator('.tab', { hasText: 'target.l' }).first().click();
      await workbench.editor().locator('.monaco-editor.focused').waitFor();
      await page.keyboard.insertText('0  ;\n');
      await page.locator('.tab.dirty').waitFor();
    });
    assert.match(await workbench.view().locator('#subject option:checked').textContent(), /\[a-z\]\+/);
  });
});
