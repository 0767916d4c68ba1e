// What the editor shows must belong to the text and the files as they are now.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GUESSING, namesHeader } from '../support/guessing';
import { commitAll, folderWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const RULES = '[a-z]+  return ID;\n.|\\n  ;\n';
const FILES = {
  'project/slow/exploding.l': `%%\n(a ;\n${[...'abcd'].map((letter) => `[a-h]*${letter}[a-h]{30} ;\n`).join('')}`,
  'project/slow/.lexlens.json': '{ "stateBudget": 3000000 }',
  'project/unended.l': `%%\n${RULES}"if"  ;`,
  'project/tested.l': `%%\n  /* @test "good" => ID */\n  /* @test "bad" => NUMBER */\n${RULES}`,
  'project/sampled.l': `%%\n  /* @test file "in/word.txt" => ID */\n${RULES}`,
  'project/guessing.l': GUESSING,
  'project/include/names.h': namesHeader('WORD'),
  'project/real/target.l': `%%\n${RULES}`,
};

describeInVsCode('the extension and its server', (startWorkbench) => {
  let workbench, page, folder;

  before(async () => {
    folder = join(folderWith(FILES), 'project');
    symlinkSync('real/target.l', join(folder, 'linked.l'));
    commitAll(folder);
    workbench = await startWorkbench(folder);
    ({ page } = workbench);
  });

  const squiggles = (kind) => workbench.editor().locator(`.squiggly-${kind}`);

  it('hides a missing last line end while saving would add it', async () => {
    await workbench.open('unended.l');
    await squiggles('error').waitFor();
    await workbench.goTo(4, 99);
    await page.keyboard.type(';');
    await squiggles('error').waitFor({ state: 'detached' });
    await squiggles('warning').waitFor();
    await workbench.command('File: Save without Formatting');
    await squiggles('error').waitFor();
    assert.ok(readFileSync(join(folder, 'unended.l'), 'utf8').endsWith(';;'));
  });

  it('notices a sample in a new folder, and settings above the workspace', async () => {
    await workbench.open('sampled.l');
    await squiggles('warning').waitFor();
    mkdirSync(join(folder, 'in'));
    writeFileSync(join(folder, 'in/word.txt'), 'word');
    await squiggles('warning').waitFor({ state: 'detached' });
    writeFileSync(join(folder, 'in/word.txt'), 'two words');
    await squiggles('warning').waitFor();
    writeFileSync(join(folder, '../.lexlens.json'), '{ "levels": { "test-failed": "information" } }');
    await squiggles('info').waitFor();
  });

  it('shows what a sample rests on, and follows a header', async () => {
    const labelled = (expected) => workbench.until(async () => expected.test(await workbench.labels()));
    const atLine = (line) => page.locator('.statusbar-item', { hasText: new RegExp(`^Ln ${line},`) }).waitFor();
    await workbench.open('guessing.l');
    await workbench.lens('Test input').click();
    await workbench.lens('Start in CODE', 1).waitFor();
    await page.keyboard.type('1 a\nb ? 2 + 34');
    await labelled(/^NUMBER WORD .*⚠ QUERY.*line 10: .*lenient/);
    await workbench.screenshot('guess');

    await workbench
      .editor(1)
      .getByText('34')
      .hover({ position: { x: 6, y: 8 } });
    const link = page.locator('.monaco-hover:visible', { hasText: 'after a guess' }).getByText('Go to the guess');
    await link.waitFor();
    await workbench.screenshot('guess-hover');
    await link.click();
    await atLine(10);

    await workbench.lens('1 assumption', 1).click();
    const assumed = page.locator('.quick-input-list .monaco-list-row', { hasText: 'Assumed' });
    await assumed.waitFor();
    await workbench.screenshot('guess-list');
    await assumed.click();
    await atLine(8);

    writeFileSync(join(folder, 'include/names.h'), namesHeader('RENAMED'));
    await labelled(/^NUMBER RENAMED /);
  });

  it('compares a linked spec with the committed text of its target', async () => {
    await workbench.open('linked.l');
    await workbench.lens('Test input').waitFor();
    await workbench.goTo(2, 5);
    await page.keyboard.type('0');
    await workbench.command('Lexlens: Compare Behaviour with Committed Version');
    await page.locator('.panel .monaco-list-row', { hasText: 'new: takes "0"' }).waitFor();
    await workbench.command('View: Toggle Panel Visibility');
  });

  describe('the Test Explorer', () => {
    const row = (label) => page.locator('.test-explorer .monaco-list-row', { hasText: label });
    const stateOf = async (label) =>
      /codicon-testing-(\w+)-icon/.exec(await row(label).locator('.computed-state').getAttribute('class'))?.[1];
    beforeEach(async () => {
      await workbench.open('tested.l');
      await workbench.command('Testing: Focus on Test Explorer View');
      await row('tested.l').waitFor();
      await workbench.editor().getByText('return').first().click();
      await workbench.command('Test: Run Tests in Current File');
      await row('tested.l').locator('.codicon-testing-failed-icon').waitFor();
      if ((await row('tested.l').getAttribute('aria-expanded')) !== 'true') await row('tested.l').click();
      await row('"good"').locator('.codicon-testing-passed-icon').waitFor();
    });

    it('keeps each result with its test when another is written above', async () => {
      await workbench.editor().getByText('%%').first().click();
      await workbench.goTo(2, 1);
      await page.keyboard.insertText('  /* @test "new" => ID */\n');
      await row('"new"').waitFor();
      await workbench.until(async () => (await stateOf('"bad"')) === 'failed');
      assert.deepEqual([await stateOf('"new"'), await stateOf('"good"')], ['unset', 'passed']);
    });

    it('skips the tests of a cancelled run', async () => {
      await workbench.whileServerSleeps(async () => {
        await workbench.command('Test: Run All Tests');
        await page.getByRole('button', { name: 'Cancel Test Run' }).first().click();
        // The cancellation must reach the server before it wakes, and nothing shows when it has.
        await page.waitForTimeout(2_000);
      });
      await page.locator('.test-explorer .codicon-testing-skipped-icon').first().waitFor();
      assert.equal(await page.locator('.test-explorer .codicon-testing-error-icon').count(), 0);
    });
  });

  it('shows a syntax error while the automaton is being built', async () => {
    await workbench.open('exploding.l');
    await squiggles('error').waitFor();
    await page.locator('.statusbar-item', { hasText: 'building the automaton' }).waitFor();
    assert.equal(await squiggles('warning').count(), 0);
    await squiggles('warning').first().waitFor({ timeout: 200_000 });
  });
});
