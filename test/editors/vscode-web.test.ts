import assert from 'node:assert/strict';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const FILES = {
  'shadowed.l': '%option noyywrap\n%%\n[a-z]+  return ID;\n"loop"  return LOOP;\n.|\\n    ;\n',
  'project/.lexlens.json': '{ "levels": { "default-rule": "off" }, "includePaths": ["headers"] }',
  'project/headers/give.h': '#define GIVE return WORD\n',
  'project/words.y': '%token WORD\n%%\ntext: WORD;\n',
  'project/in.txt': 'word',
  'project/words.l':
    '%{\n#include "give.h"\n%}\n%%\n  /* @test file "in.txt" => WORD */\n[a-z]+  GIVE;\n0  return WORD;\n',
  'Names.jflex': '%%\n%int\n%include names.inc\n%%\n{NAME}  { return NAME; }\n[^]     { }\n',
  'names.inc': 'NAME = \\p{L}+\n',
};

describeInVsCode('the extension in the web extension host', (startWorkbench) => {
  let workbench, page, folder;

  before(async () => {
    folder = folderWith(FILES);
    workbench = await startWorkbench(folder, { settings: { 'remote.extensionKind': { 'lexlens.lexlens': ['web'] } } });
    ({ page } = workbench);
  });

  const squiggle = () => workbench.editor().locator('.squiggly-warning').first();
  const labels = (expected) => workbench.until(async () => (await workbench.labels()) === expected);
  const tab = (name) => page.locator('.tab.active', { hasText: name }).waitFor();

  async function typeSample(text) {
    await workbench.lens('Test input').click();
    await workbench.lens('Start in', 1).waitFor();
    await page.keyboard.type(text);
  }

  it('is small', () => assert.ok(statSync(join(workbench.run, 'lexlens.vsix')).size < 3_000_000));

  it('shows the squiggle, the hover and the tokens, and applies the fix, with no server process', async () => {
    await workbench.open('shadowed.l');
    await squiggle().waitFor();
    assert.equal(workbench.serverId(), undefined);
    await workbench.lens('Test input').waitFor();
    await workbench.editor().getByText('loop').first().hover();
    await page.locator('.monaco-hover:visible', { hasText: /never runs[^]*first: \[l\]/ }).waitFor();
    await page.mouse.move(0, 0);
    await typeSample('loop');
    await labels('ID');
    await workbench.editor().getByText('loop').first().click();
    await workbench.codeAction('Move this rule above');
    await squiggle().waitFor({ state: 'detached' });
    await labels('LOOP');
  });

  it('draws the automaton', async () => {
    await workbench.open('shadowed.l');
    await workbench.lens('Show automaton').click();
    await workbench.view().locator('.node', { hasText: 'ID' }).first().waitFor();
    await workbench.screenshot('web-automaton');
  });

  it('reads settings, a header, a grammar and a sample, and follows a change', async () => {
    await workbench.open('words.l');
    await workbench.editor().locator('.view-line', { hasText: '✓' }).waitFor();
    assert.equal(await workbench.editor().locator('[class*=squiggly-]').count(), 0);
    writeFileSync(join(folder, 'project/headers/give.h'), '#define GIVE return OTHER\n');
    await workbench
      .editor()
      .locator('.view-line', { hasText: /✗\sOTHER/ })
      .waitFor();
    await workbench.goTo(7, 13);
    await page.keyboard.press('F12');
    await tab('words.y');
  });

  it("loads JFlex's Unicode tables and an included file", async () => {
    await workbench.open('Names.jflex');
    await typeSample('größe 1 π');
    await labels('NAME NAME');
    await workbench.screenshot('web-jflex');
    await workbench.editor().getByText('%int').click();
    await workbench.goTo(5, 3);
    await page.keyboard.press('F12');
    await tab('names.inc');
  });

  it('lists closed specs, compares with the saved version, and says why git is absent', async () => {
    await workbench.command('Problems: Focus on Problems View');
    await page.locator('.markers-panel .label-name', { hasText: 'shadowed.l' }).waitFor();
    await workbench.open('shadowed.l');
    await workbench.goTo(3, 2);
    await page.keyboard.type('0');
    await workbench.command('Lexlens: Compare Behaviour with Saved Version');
    await page.locator('.panel .monaco-list-row', { hasText: '"0"' }).first().waitFor();
    await workbench.command('Lexlens: Compare Behaviour with Committed Version');
    await page.locator('.notification-toast', { hasText: 'needs git' }).waitFor();
  });
});
