import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const FILES = {
  'Words.flex':
    'package words;\n%%\n%class Words\n%int\n%%\n\\p{L}+  { return ID; }\n"loop"  { return LOOP; }\n[^]     { }\n',
  'cool.flex': '%option noyywrap\n%%\n[a-z]+  return ID;\n.|\\n    ;\n',
  'new.flex': '',
  'Typed.jflex': '',
  'User.jflex': '%%\n%int\n%include names.inc\n%%\n{NAME}  { return 1; }\n"12"    { return 2; }\n[^]     { }\n',
  'names.inc': 'NAME = [a-z]+\n',
};

describeInVsCode('JFlex in VS Code', (startWorkbench) => {
  let workbench, page, folder;

  before(async () => {
    folder = folderWith(FILES);
    workbench = await startWorkbench(folder);
    ({ page } = workbench);
  });

  const language = (name) => page.locator('#status\\.editor\\.mode', { hasText: new RegExp(`^\\s*${name}\\s*$`) });
  const squiggle = (severity) => workbench.editor().locator(`.squiggly-${severity}`).first();

  it('shows a squiggle, a hover and tokens', async () => {
    await workbench.open('Words.flex');
    await squiggle('warning').waitFor();
    await language('JFlex').waitFor();
    await workbench.lens('Test input').waitFor();

    await workbench.editor().getByText('loop', { exact: false }).first().hover();
    const hover = page.locator('.monaco-hover:visible', { hasText: 'loses to' });
    assert.match(await hover.innerText(), /never runs[^]*first: \[l\][^]*last: \[p\]/);
    await workbench.screenshot('jflex-hover');
    await page.mouse.move(0, 0);

    await workbench.lens('Test input').click();
    await workbench.lens('Start in YYINITIAL', 1).waitFor();
    await page.keyboard.type('loop größe');
    await workbench.until(async () => (await workbench.labels()) === 'ID ID');
    await workbench.screenshot('jflex-tokens');
  });

  it('takes a .flex file for flex when its text shows that, until the user chooses', async () => {
    await workbench.open('new.flex');
    await language('JFlex').waitFor();
    await page.keyboard.type('%option');
    await language('Lex').waitFor();

    await workbench.open('cool.flex');
    await workbench.lens('Test input').waitFor();
    await language('Lex').waitFor();
    assert.equal(await squiggle('error').count(), 0);
    await language('Lex').click();
    await page.locator('.quick-input-box input').fill('jflex');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: '(jflex)' }).click();
    await squiggle('error').waitFor();
    await workbench.goTo(1);
    await page.keyboard.type('\n', { delay: 700 });
    await language('JFlex').waitFor();
  });

  it('follows an unsaved edit of an included file', async () => {
    await workbench.open('User.jflex');
    await workbench.lens('Test input').waitFor();
    await workbench.goTo(5, 3);
    await page.keyboard.press('F12');
    await page.locator('.tab.active', { hasText: 'names.inc' }).waitFor();
    await language('JFlex').waitFor();
    await workbench.goTo(1, 9);
    await page.keyboard.type('0-9');
    await workbench.screenshot('jflex-included');
    assert.equal(await squiggle('error').count(), 0);
    await workbench.open('User.jflex');
    await squiggle('warning').waitFor();
  });

  it('leaves a spec as it is typed', async () => {
    const lines = [
      'import java.io.*;',
      '%%',
      '%class Typed',
      '%int',
      '%xstate STR',
      '%{',
      '  int depth;',
      '%}',
      'D = [0-9]',
      '%%',
      '{D}+ { return 1; }',
      '\\" { yybegin(STR); }',
      '[^] { }',
      '<STR> {',
      '  \\" { yybegin(YYINITIAL); }',
      '  [^] { }',
      '}',
    ];
    const saved = () => readFileSync(join(folder, 'Typed.jflex'), 'utf8');
    await workbench.open('Typed.jflex');
    for (const line of lines) {
      await page.keyboard.type(line, { delay: 25 });
      await page.waitForTimeout(700);
      await page.keyboard.press('Enter');
    }
    await workbench.screenshot('jflex-typed');
    await page.keyboard.press('Control+s');
    await workbench.until(() => saved() !== '');
    assert.equal(saved(), `${lines.join('\n')}\n`);
    await squiggle('error').waitFor({ state: 'detached' });
  });
});
