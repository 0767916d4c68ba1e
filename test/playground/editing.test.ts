import assert from 'node:assert/strict';
import { describeWith } from '../support/tools';
import { eventually, flex, useSite } from './site';

const SHADOWED = '%%\n[a-z]+  return ID;\n"if"  return IF;\n.|\\n  ;\n';
const MENDED = '%%\n"if"  return IF;\n[a-z]+  return ID;\n.|\\n  ;\n';

describeWith(['chromium'], 'editing in the playground', () => {
  const site = useSite();

  it('keeps a spec as it is typed, and shows its findings and tokens', async () => {
    const { spec, sample, typeAtEnd, specText, codes, labels } = await site.open(flex(''));
    const text =
      '%option noyywrap\nD\t[0-9]\n%%\n{D}+\t{\n\t\treturn NUMBER;\n\t}\n[a-z]+\treturn ID;\n"if"\treturn IF;\n.|\\n\t;\n';
    for (const [index, piece] of text.split('\t').entries()) {
      if (index > 0) await spec.press('Tab');
      await typeAtEnd(spec, piece);
    }
    assert.equal(await specText(), text);
    assert.deepEqual(await codes(), ['unreachable-rule']);
    assert.equal(await spec.locator('.cm-lintRange-warning').textContent(), '"if"');
    await eventually(() => spec.locator('.is-regexp').first().textContent(), '[0-9]');
    await typeAtEnd(sample, 'if 42');
    await eventually(labels, ['ID', 'NUMBER']);
  });

  it('mends a slip of indentation, and waits for the last line to end', async () => {
    const { spec, typeAtEnd, specText, codes } = await site.open(flex('%%\n.|\\n  ECHO;'));
    assert.deepEqual(await codes(), ['missing-final-newline']);
    await typeAtEnd(spec, ' ');
    assert.deepEqual(await codes(), []);
    await typeAtEnd(spec, '\n/*');
    await eventually(specText, '%%\n.|\\n  ECHO; \n  /*');
  });

  it('lets Tab leave after Escape, and Shift+Tab always', async () => {
    const { page, spec, specText } = await site.open(flex(SHADOWED));
    const focused = () => page.evaluate('document.activeElement.id || document.activeElement.className');
    for (const key of ['ControlOrMeta+a', 'Escape', 'Tab']) await spec.press(key);
    assert.equal(await focused(), 'finding');
    await spec.press('Shift+Tab');
    assert.equal(await focused(), 'dialect');
    assert.equal(await specText(), SHADOWED);
  });

  it('applies a fix from the hover, which Undo takes back', async () => {
    const { page, spec, specText, labels, codes } = await site.open(flex(SHADOWED, 'if'));
    await spec.locator('.cm-lintRange').hover();
    await eventually(() => page.locator('.cm-lsp-hover-tooltip').textContent(), /loses to \[a-z\]\+/);
    await page.locator('.cm-tooltip').getByRole('button', { name: 'Move this rule above' }).click();
    assert.equal(await specText(), MENDED);
    assert.deepEqual(await codes(), []);
    await eventually(labels, ['IF']);
    await page.keyboard.press('ControlOrMeta+z');
    assert.equal(await specText(), SHADOWED);
  });

  it('applies a fix by keyboard', async () => {
    const { page, spec, specText } = await site.open(flex(SHADOWED));
    await spec.press('Control+.');
    await eventually(() => page.evaluate('document.activeElement.textContent'), /^Move this rule above/);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    assert.equal(await specText(), '%%\n[a-z]+  return ID;\n.|\\n  ;\n');
    assert.equal(await page.evaluate('document.activeElement.id'), 'spec');
  });

  it('replays a finding in the sample, and can put the sample back', async () => {
    const { page, sampleText, labels } = await site.open(flex(SHADOWED, 'my own words'));
    await page.click('.finding');
    await page.getByRole('button', { name: 'Replay "if"' }).click();
    await eventually(sampleText, 'if');
    await eventually(labels, ['ID']);
    await page.getByRole('button', { name: 'Put my input back' }).click();
    assert.equal(await sampleText(), 'my own words');
  });

  it('takes a suggestion only once it is picked or asked for', async () => {
    const { page, spec, typeAtEnd, specText } = await site.open(flex('DIGIT  [0-9]\n%%\n'));
    const list = page.locator('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)');
    const lastLine = async () => (await specText()).split('\n').at(-1);
    await typeAtEnd(spec, '{DI');
    await list.getByText('DIGIT').waitFor();
    await page.keyboard.press('Enter');
    assert.equal(await specText(), 'DIGIT  [0-9]\n%%\n{DI\n');
    await page.keyboard.type('{DI');
    await list.getByText('DIGIT').waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Tab');
    assert.equal(await lastLine(), '{DIGIT}');
    await page.keyboard.type('\n{D');
    await page.keyboard.press('Control+Space');
    await list.locator('[aria-selected]').waitFor();
    await page.keyboard.press('Enter');
    assert.equal(await lastLine(), '{DIGIT}');
  });

  it('explains a token, and leads from a match to its rule', async () => {
    const { page, sample } = await site.open(flex(MENDED, 'if iffy'));
    await sample.getByText('iffy').hover();
    await eventually(() => page.locator('#sample .cm-tooltip').textContent(), /\[a-z\]\+/);
    await page.mouse.move(0, 0);
    await page.getByRole('row', { name: 'iffy' }).click();
    await eventually(() => page.locator('#spec .cm-activeLineGutter').textContent(), '3');
  });

  it('steps the automaton through the sample, and follows an edit', async () => {
    const { page, spec, typeAtEnd } = await site.open(flex('%%\nab  return AB;\n', 'ab'));
    const current = () => page.locator('.node.current text').allTextContents();
    await page.getByRole('tab', { name: 'Matches' }).press('ArrowRight');
    await eventually(current, ['S0']);
    await page.click('.forward');
    await page.keyboard.press('ArrowRight');
    await eventually(current, ['S2']);
    await typeAtEnd(spec, 'c  return SEE;\n');
    await page.locator('.node text', { hasText: 'SEE' }).waitFor();
    const saving = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save as SVG' }).click();
    assert.equal((await saving).suggestedFilename(), 'dfa.svg');
  });

  it("steps through a finding's witness", async () => {
    const { page } = await site.open(flex(SHADOWED, 'other'));
    await page.click('.finding');
    await page.getByRole('button', { name: 'Step through "if"' }).click();
    await page.locator('.node.current').waitFor();
    assert.equal(await page.inputValue('.stepper input'), 'if');
  });

  it('reads the text anew in the other dialect', async () => {
    const { page, codes, labels } = await site.open(flex('%%\n%int\n%%\n[^] { return ANY; }\n', 'π'));
    assert.notDeepEqual(await codes(), []);
    await page.selectOption('#dialect', 'jflex');
    assert.deepEqual(await codes(), []);
    await eventually(labels, ['ANY']);
  });

  it('fits a narrow window', async () => {
    const { page } = await site.open('', (page) => page.setViewportSize({ width: 340, height: 640 }));
    await page.getByRole('row', { name: 'while' }).click();
    await eventually(() => page.locator('#spec .cm-activeLineGutter').textContent(), '13');
    assert.ok((await page.locator('#spec').boundingBox()).y < 0, 'the page stays at the table');
    await page.getByRole('tab', { name: 'Automaton' }).click();
    await page.locator('.node.current').waitFor();
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 340);
  });
});
