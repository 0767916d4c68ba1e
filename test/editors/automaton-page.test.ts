import assert from 'node:assert/strict';
import { startPages } from '../support/automaton-page';
import { which } from '../support/tools';

const SPEC = 'D [0-9]\n%%\n"if" return IF;\n[a-z]+ return ID;\n{D}+ return NUMBER;\n';

(which('chromium') ? describe : describe.skip)('the automaton view in a plain page (needs chromium)', function () {
  this.timeout(180_000);
  let pages;
  before(async () => (pages = await startPages()));
  after(() => pages?.stop());

  it('works by keyboard alone, under a strict content security policy', async () => {
    const { page, heard, settled } = await pages.open(SPEC);
    await page.keyboard.press('Tab');
    await page.keyboard.type('number');
    assert.deepEqual(await page.getByRole('option').locator('.name').allTextContents(), ['{D}+']);
    await page.keyboard.press('Enter');
    await page.getByText('Rule 3: {D}+: 2 states').waitFor();

    await page.getByRole('button', { name: 'Railroad' }).press('Enter');
    await page.getByRole('button', { name: '{D} stands for [0-9]' }).press('Enter');
    await page.getByText('Definition D.').waitFor();
    await page.getByRole('button', { name: 'Save as SVG' }).press('Enter');

    await page.getByRole('button', { name: 'Minimal DFA' }).press('Enter');
    await page.getByLabel('Input to step through').fill('7');
    await settled();
    await page.keyboard.press('Enter');
    await page.getByText('The scanner reads "7", which matches the definition {D}').waitFor();
    await page.locator('.canvas').press('ArrowLeft');
    await page.getByText('Step 1 of 3').waitFor();
    assert.deepEqual([heard.revealed, heard.saved.map(({ name }) => name), heard.errors], [[1], ['railroad.svg'], []]);
  });

  it('fits a narrow column, and keeps its subject and input through an edit', async () => {
    const subject = { kind: 'rule', number: 2, name: '[a-z]+' };
    const { page, spec } = await pages.open(SPEC, { subject, input: 'ab' }, { width: 280 });
    assert.ok(await page.locator('.lexlens-automaton').evaluate((view) => view.scrollWidth <= view.clientWidth));
    spec.change(SPEC.replace('%%\n', '%%\nnew ;\n'));
    await page.evaluate(() => globalThis.view.refresh());
    await page.getByText('Rule 3: [a-z]+').waitFor();
    assert.deepEqual(await page.locator('.cell').allTextContents(), ['a', 'b', '']);
    await page.evaluate(() => globalThis.view.dispose());
    assert.equal(await page.locator('main > *').count(), 0);
  });
});
