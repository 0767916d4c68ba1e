import assert from 'node:assert/strict';
import { examplesWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const FILES = {
  'typing.l': 'DIGIT [0-9]\n%%\n  /* @test "1" */\n',
  'tested.l':
    '%%\n  /* @test "a" => ID */\n  /* @test "b" => NUMBER */\n[a-z]+  return ID;\n[0-9]+  return NUMBER;\n.|\\n    ;\n',
  'endless.l':
    '%x NOTE RAW\n%%\n"(*"  { BEGIN(NOTE); return OPEN; }\n\\xff\\0\\r  { BEGIN(RAW); return BYTES; }\n<NOTE><<EOF>>  { puts("open"); }\n<RAW><<EOF>>  { puts("raw"); }\n<*>.|\\n  return OTHER;\n',
  'shadowed.l': '%option noyywrap\n%%\n[a-z]+  return ID;\n"loop"  return LOOP;\n.|\\n    ;\n',
};

describeInVsCode('the packaged extension in VS Code', (startWorkbench) => {
  let workbench, page;

  before(async () => {
    workbench = await startWorkbench(examplesWith(FILES));
    ({ page } = workbench);
  });

  const labels = () => workbench.labels();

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
    await workbench.until(async () => (await labels()) === 'ID');

    await workbench.editor().getByText('loop').first().click();
    await workbench.codeAction('Move this rule above');
    await squiggle.waitFor({ state: 'detached' });
    assert.match(await workbench.text(), /"loop".*\n\[a-z\]\+/);
    await workbench.until(async () => (await labels()) === 'LOOP');
  });

  it("replays a finding byte for byte, and keeps the user's sample", async () => {
    await workbench.open('endless.l');
    await workbench.lens('Test input').click();
    await workbench.lens('Start in INITIAL', 1).waitFor();
    await page.keyboard.type('mine');
    for (const [line, title, text, label] of [
      [5, 'Replay "(*"', '(*', 'OPEN'],
      [6, 'Replay "\\xff\\x00\\r"', 'ÿ␀␍', 'BYTES'],
    ]) {
      await workbench.editor().getByText('OTHER').click();
      await workbench.goTo(line, 9);
      await workbench.codeAction(title);
      await workbench.until(async () => (await workbench.text(1)) === text && (await labels()).startsWith(label));
      await workbench.screenshot(`replay-${label}`);
    }
    await workbench.editor(1).getByText('Latin-1 bytes').waitFor();
    await workbench.lens('Test input').click();
    await workbench.until(async () => (await workbench.text(1)) === 'mine');
  });

  it('retokenizes a sample as a rule is edited, explains a token, and saves the sample', async () => {
    await workbench.open('tiny.l');
    await workbench.command('View: Toggle Primary Side Bar Visibility');
    await workbench.goTo(30);
    await workbench
      .editor()
      .locator('.view-line', { hasText: /ID\("iffy"\)/ })
      .waitFor();
    await workbench.command('Lexlens: Test Input');
    await workbench.lens('Start in INITIAL', 1).waitFor();
    await page.keyboard.type('let iffy = 2.5; # note\nif n >= 42 { print "big"; }\nuntil iffy @');
    await workbench.until(async () => /^LET ID '=' NUMBER .* STRING .* ID ID ERROR$/.test(await labels()));

    await workbench.editor().getByText('"while"').click();
    await workbench.goTo(25, 8);
    for (let i = 0; i < 8; i++) await page.keyboard.press('Shift+ArrowRight');
    await page.keyboard.insertText('|"until"');
    await workbench.until(async () => (await labels()).endsWith('WHILE ID ERROR'));
    await workbench
      .editor(1)
      .getByText('iffy')
      .last()
      .hover({ position: { x: 8, y: 8 } });
    await page.locator('.monaco-hover:visible', { hasText: /longest: 4 bytes; IF matched 2/ }).waitFor();
    await workbench.screenshot('test-input');

    await workbench
      .editor(1)
      .getByText('iffy')
      .first()
      .click({ position: { x: 8, y: 8 } });
    await page.mouse.move(0, 0);
    await workbench.lens('Save as @test', 1).click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'one long test' }).click();
    await workbench
      .editor()
      .locator('.view-line', { hasText: /@test.*let.iffy.=.2\.5/ })
      .waitFor();
    await workbench.command('Go to Definition');
    await workbench.until(async () => (await page.locator('.statusbar-item', { hasText: /^Ln 29,/ }).count()) === 1);
    await workbench.command('View: Toggle Primary Side Bar Visibility');
  });

  it('runs @test comments in the Test Explorer, with a diff and coverage', async () => {
    await workbench.open('tested.l');
    await workbench.command('Testing: Focus on Test Explorer View');
    await page.locator('.test-explorer .monaco-list-row', { hasText: 'tiny.l' }).waitFor();
    await workbench.command('Test: Run All Tests with Coverage');
    await page.locator('.test-explorer .codicon-testing-failed-icon').first().waitFor();
    await page.locator('.test-explorer .codicon-testing-passed-icon').first().waitFor();
    await page.locator('.monaco-diff-editor', { hasText: 'NUMBER' }).first().waitFor();
    await workbench.screenshot('test-explorer');
    await workbench.editor().locator('.coverage-deco-gutter.coverage-deco-miss').first().waitFor();
    await workbench.command('View: Toggle Panel Visibility');
  });

  it('keeps comments and indentation where flex reads them right, and completes', async () => {
    await workbench.open('typing.l');
    await workbench.lens('Open test input').waitFor();
    await workbench.goTo(3, 99);
    await page.keyboard.press('Enter');
    await page.locator('.statusbar-item', { hasText: /^Ln 4, Col 1$/ }).waitFor();
    await page.keyboard.type('{');
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'DIGIT' }).waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await workbench.until(async () => /^\{DIGIT\}/m.test(await workbench.text()));
    await page.keyboard.press('Control+/');
    await workbench.until(async () => /^ \/\* \{DIGIT\} \*\//m.test(await workbench.text()));
    await page.keyboard.press('Control+/');
    await workbench.until(async () => /^\{DIGIT\}/m.test(await workbench.text()));
    await workbench.command('Toggle Line Comment');
    await workbench.until(async () => /^ \/\* \{DIGIT\} \*\//m.test(await workbench.text()));

    await workbench.open('mistakes.l');
    await workbench.command('Problems: Focus on Problems View');
    await page.locator('.markers-panel .monaco-list-row', { hasText: 'nullable-pattern' }).waitFor();
    await workbench.screenshot('mistakes');
    await workbench.command('View: Toggle Panel Visibility');
  });
});
