// What a new user meets: an untrusted folder, files saved by other editors, the walkthrough, and a server that dies.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { folderWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const TEXT = '/* café */\n%%\n[a-z]+  return ID;\n.|\\n    ;\n';
const FILES = {
  'marked.l': iconv.encode(TEXT, 'utf8', { addBOM: true }),
  'wide.l': iconv.encode(TEXT, 'utf16-le', { addBOM: true }),
  'latin.l': iconv.encode('%%\né  ;\nü  ;\né  ;\n.|\\n  ;\n', 'latin1'),
  'plain.l': TEXT,
  'large.l': `${TEXT}%%\n${`/* ${'x'.repeat(90)} */\n`.repeat(10_000)}`,
};

describeInVsCode('the extension in an untrusted folder', (startWorkbench) => {
  let workbench, page, folder;

  before(async () => {
    const name = 'Übung 1';
    folder = join(
      folderWith(Object.fromEntries(Object.entries(FILES).map(([file, saved]) => [`${name}/${file}`, saved]))),
      name,
    );
    workbench = await startWorkbench(folder, { trusted: false });
    ({ page } = workbench);
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  });

  for (const [name, title] of [
    ['marked.l', 'Save without the byte-order mark'],
    ['wide.l', 'Save as UTF-8'],
  ]) {
    it(`offers "${title}", which keeps unsaved edits and holds for later saves`, async () => {
      const saved = () => readFileSync(join(folder, name), 'utf8');
      await workbench.open(name);
      const squiggle = workbench.editor().locator('.squiggly-error');
      await squiggle.waitFor();
      await workbench.goTo(1, 4);
      await page.keyboard.type('1');
      await workbench.codeAction(title);
      await squiggle.waitFor({ state: 'detached' });
      await page.locator('.statusbar-item', { hasText: /^UTF-8$/ }).waitFor();
      assert.equal(saved(), TEXT.replace('café', '1café'));

      await workbench.goTo(1, 4);
      await page.keyboard.type('2');
      await page.keyboard.press('Control+s');
      await workbench.until(() => saved() === TEXT.replace('café', '21café'));
    });
  }

  it('reads a Latin-1 file as its bytes', async () => {
    await workbench.open('latin.l');
    // VS Code shows the same U+FFFD for all three letters, and only the last repeats another.
    const squiggles = workbench.editor().locator('.squiggly-warning');
    await squiggles.first().waitFor();
    assert.equal(await squiggles.count(), 1);
  });

  it('does not run git', async () => {
    await workbench.open('plain.l');
    await workbench.lens('Test input').waitFor();
    await workbench.command('Lexlens: Compare Behaviour with Committed Version');
    await page.locator('.notification-list-item', { hasText: 'only in a trusted workspace' }).waitFor();
    await workbench.command('Notifications: Clear All Notifications');
  });

  it('leads through the walkthrough', async () => {
    await workbench.command('Welcome: Open Walkthrough');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Get started with Lexlens' }).click();
    const picture = page.locator('.getting-started-media img');
    await workbench.until(() => picture.evaluate(({ naturalWidth }) => naturalWidth > 0));
    await workbench.screenshot('walkthrough');
    await page.getByRole('button', { name: 'Open an example' }).click();
    await workbench.editor(1).locator('.squiggly-warning').first().waitFor();
    await page.getByText('Try some input').click();
    await page.locator('.getting-started-step').getByRole('button', { name: 'Test input' }).click();
    await workbench.lens('Start in INITIAL', 2).waitFor();
    await workbench.screenshot('walkthrough-example');

    await page.locator('.tab', { hasText: 'Mistakes' }).click();
    await workbench.command('View: Revert and Close Editor');
    await page.locator('.tab', { hasText: 'Mistakes' }).waitFor({ state: 'detached' });
    await page.locator('.tab', { hasText: 'Test input' }).click();
    await page.keyboard.type('a');
    await page.locator('.codelens-decoration', { hasText: 'closed without being saved' }).waitFor();
    assert.equal(await page.locator('.tabs-container .tab').count(), 2);
  });

  it('restarts a killed server, and its views recover', async () => {
    await workbench.open('plain.l');
    await workbench.lens('Test input').click();
    await workbench.lens('Start in INITIAL', 1).waitFor();
    await page.keyboard.type('ab');
    await workbench.until(async () => (await workbench.labels()) === 'ID');
    await workbench.command('Lexlens: Show Automaton');
    const caption = workbench.view().locator('.caption');
    await caption.getByText('4 states').waitFor();

    // The edit is made while the server is frozen, so only a new one can answer for it. The large file is more than a
    // pipe holds, so the client is still writing when the server dies.
    const killed = workbench.serverId();
    process.kill(killed, 'SIGSTOP');
    try {
      await workbench.editor().getByText('return').click();
      await workbench.goTo(3, 1);
      await page.keyboard.insertText('"ab" return AB;\n"ab" ;\n');
      await workbench.open('large.l');
      await page.waitForTimeout(1_000);
      await workbench.open('plain.l');
    } finally {
      process.kill(killed, 'SIGKILL');
    }

    await workbench.editor().locator('.squiggly-warning').waitFor();
    await workbench.until(async () => (await workbench.labels()) === 'AB');
    await caption.getByText('6 states').waitFor();
    assert.notEqual(workbench.serverId() ?? killed, killed);
    await workbench.screenshot('restarted');
  });
});
