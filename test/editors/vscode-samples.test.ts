import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, folderWith, ROOT } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const FILES = {
  'quiet.l':
    '%x NOTE\n%%\n"(*"  BEGIN(NOTE);\n<NOTE>"*)"  BEGIN(INITIAL);\n<NOTE>.|\\n  ;\n"ab"  { yyless(1); return A; }\n.|\\n  ECHO;\n',
  'words.l': '%option noyywrap\n%%\n[a-z]+  return WORD;\n[0-9]+  return NUMBER;\n.|\\n  ;\n',
  'keywords.l': '%option noyywrap\n%%\n"if"  return IF;\n[a-z]+  return ID;\n"loop"  return LOOP;\n.|\\n  ;\n',
  'many.txt': `${'ab cd ef gh ij\n'.repeat(10_000)}7`,
  'samples/words-1.txt': 'mine',
};

describeInVsCode('matches, differences and saved samples in VS Code', (startWorkbench) => {
  let workbench, page, folder;

  before(async () => {
    folder = folderWith(FILES);
    cpSync(join(ROOT, 'examples/calc.jflex'), join(folder, 'calc.jflex'));
    commitAll(folder);
    workbench = await startWorkbench(folder);
    ({ page } = workbench);
    await workbench.command('View: Toggle Primary Side Bar Visibility');
  });

  const row = (text) => workbench.view().locator('.rows .row', { hasText: text });
  const selected = (text) => workbench.view().locator('[aria-selected=true]', { hasText: text }).waitFor();
  const status = (pattern) => page.locator('.statusbar-item', { hasText: pattern }).waitFor();
  const offer = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text });
  const listed = (text) => page.locator('.panel .monaco-list-row', { hasText: text });
  const focusOn = async (group) => {
    await page.locator('.editor-group-container').nth(group).locator('.tab.active').click();
    await workbench.editor(group).locator('.monaco-editor.focused').waitFor();
  };
  const typeSample = async (spec, text) => {
    await workbench.open(spec);
    await workbench.command('Lexlens: Test Input');
    await workbench.lens('Start in', 1).waitFor();
    await page.keyboard.insertText(text);
  };

  it('links the table of matches with the sample and the spec, both ways', async () => {
    await typeSample('quiet.l', '(* <b>a note</b> *)ab');
    await workbench.lens('See what each match did', 1).click();
    await selected('printed');
    await row('gave back "b", returned A').click();
    await workbench.editor(0).locator('.selected-text').first().waitFor();
    await workbench.editor(1).locator('.selected-text').first().waitFor();
    await workbench.screenshot('matches');
    await page.keyboard.press('ArrowUp');
    await selected('switched to INITIAL');
    await page.keyboard.press('Enter');
    await status(/^Ln 4, Col 11 \(4 selected\)/);

    await workbench.goTo(5, 9);
    await workbench.view().getByText('15 by .|\\n on line 5').waitFor();
    assert.equal(await workbench.view().locator('.row.marked').count(), 15);
    await workbench.view().getByLabel('Only these').check();
    await workbench.until(async () => (await row('').count()) === 15);
    await workbench.view().getByLabel('Only these').uncheck();

    await focusOn(1);
    await workbench.goTo(1, 1);
    await selected('switched to NOTE');
    await page.keyboard.type('z');
    await row('"z"').waitFor();
    await focusOn(0);
    await workbench.goTo(7, 7);
    await page.keyboard.insertText('return OTHER; ');
    await row(/"z".*returned OTHER/).waitFor();
  });

  it('shows 100,000 matches through a window', async () => {
    await workbench.open('words.l');
    await workbench.command('Lexlens: Test a File');
    await page.locator('.quick-input-box input').fill(join(folder, 'many.txt'));
    await offer('many.txt').click();
    await workbench.lens('Matches', 1).click();
    await workbench.view().getByText('100,001 matches').waitFor();
    await row('"ab"').first().click();
    await page.keyboard.press('End');
    await selected('returned NUMBER');
    await workbench.until(async () => (await workbench.text(1)).endsWith('7'));
    assert.ok((await row('').count()) < 300);

    await workbench.command('Lexlens: Save Test Input as @test');
    await offer('As a file').click();
    await workbench.until(async () => (await workbench.text()).includes('/* @test file "many.txt" */'));
  });

  it('lists the matches of a JFlex spec', async () => {
    await typeSample('calc.jflex', 'π = "x"');
    await workbench.lens('Matches', 1).click();
    await row('switched to YYINITIAL, returned TEXT').waitFor();
    await workbench.closeAll();
    await workbench.view().getByText('Open a test input to see its matches.').waitFor();
  });

  it('saves a long sample as short tests, or as a new file', async () => {
    const sample = 'one 1 two 22 three 333\n'.repeat(3);
    await typeSample('words.l', sample);
    await workbench.lens('Save as @test', 1).click();
    await offer('As 3 short tests').waitFor();
    await workbench.screenshot('save');
    await offer('As 3 short tests').click();
    await workbench.until(async () => (await workbench.text()).match(/@test "one 1/g)?.length === 3);

    await workbench.lens('Save as @test', 1).click();
    await offer('As a file').click();
    const input = page.locator('.quick-input-box input');
    await workbench.until(async () => (await input.inputValue()) === 'samples/words-2.txt');
    await input.fill('samples/words-1.txt');
    await page.getByText('That file exists.').first().waitFor();
    await input.press('Enter');
    await input.fill('more/new.txt');
    await page.locator('.quick-input-message', { hasText: 'The path counts' }).waitFor();
    await input.press('Enter');
    await workbench.until(async () => (await workbench.text()).includes('@test file "more/new.txt" => WORD NUMBER'));
    await workbench.until(() => existsSync(join(folder, 'more/new.txt')));
    assert.equal(readFileSync(join(folder, 'more/new.txt'), 'utf8'), sample);
    assert.equal(readFileSync(join(folder, 'samples/words-1.txt'), 'utf8'), 'mine');
  });

  it('lists differences, each with both rules and its input', async () => {
    await workbench.open('keywords.l');
    await workbench.editor().locator('.squiggly-warning').waitFor();
    await workbench.goTo(3, 4);
    await page.keyboard.type('f');
    for (const [command, version] of [
      ['Saved', 'the saved version'],
      ['Committed', 'the last commit'],
    ]) {
      await workbench.command(`Lexlens: Compare Behaviour with ${command} Version`);
      await page.getByText(new RegExp(`against ${version}.*2 differences`)).waitFor();
    }

    await listed('old: takes "if" by "if" on line 3').click();
    await page.locator('.tab.active', { hasText: 'keywords (old).l' }).waitFor();
    await workbench.editor(1).locator('.selected-text').first().waitFor();
    await listed('new: takes "if" by [a-z]+ on line 4').click();
    await workbench.screenshot('differences');
    await focusOn(0);
    await status(/^Ln 4, Col 7 \(6 selected\)/);
    await focusOn(1);
    await page.keyboard.type('x');
    await page.getByText('Cannot edit in read-only editor').first().waitFor();
    assert.equal(await workbench.editor(1).locator('.squiggly-warning').count(), 0);

    await listed('Open in Test input').first().click();
    await workbench.until(async () => (await workbench.text(1)) === 'if' && (await workbench.labels()) === 'ID');

    await focusOn(0);
    await workbench.goTo(3, 5);
    await page.keyboard.press('Backspace');
    await page.getByText(/against the last commit. Same/).waitFor();
  });
});
