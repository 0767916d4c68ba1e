import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { examplesWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const MANY = Array.from({ length: 40 }, (_, i) => `C${i}`);
const FILES = {
  'student.l': `%%\n${['if', 'then', 'else', 'while'].map((word) => `"${word}"  return ${word.toUpperCase()};\n`).join('')}[a-zA-Z_][a-zA-Z0-9_]*  return ID;\n"do"  return DO;\n[0-9]+("."[0-9]+)?  return NUMBER;\n":="  return ASSIGN;\n"+"  return PLUS;\n"-"  return MINUS;\n"<"|"<="  return RELOP;\n";"  return SEMI;\n[ \\t\\n]+  ;\n.  return ERROR;\n`,
  'trapped.l': '%x COMMENT\n%%\n"/*"  BEGIN(COMMENT);\n<COMMENT>"*/"  ;\n<*>.|\\n  ;\n',
  'many.l': `%x ${MANY.join(' ')}\n%%\na  BEGIN(C0);\n${MANY.map((name, i) => `<${name}>a  BEGIN(${MANY[i + 1] ?? 'next()'});\n`).join('')}`,
  'numbers.l':
    '%%\n"if"                return IF;\n[a-z]+              return ID;\n[0-9]+("."[0-9]+)?  return NUMBER;\n" "                 ;\n',
  'shadowed.l': '%option noyywrap\n%%\n[a-z]+  return ID;\n"loop"  return LOOP;\n.|\\n    ;\n',
  'target.l': '%%\n[a-z]+  return ID;\n.|\\n  ;\n',
};

describeInVsCode('the diagrams in VS Code', (startWorkbench) => {
  let workbench, page, folder;

  before(async () => {
    folder = examplesWith(FILES);
    workbench = await startWorkbench(folder);
    ({ page } = workbench);
    await workbench.command('View: Toggle Primary Side Bar Visibility');
  });

  const view = () => workbench.view();
  const state = (label) => view().locator('.node', { has: view().locator(`text:text-is("${label}")`) });
  const stage = (name) => view().getByRole('button', { name, exact: true }).click();
  const revealed = (line) =>
    workbench
      .editor()
      .locator('.active-line-number', { hasText: new RegExp(`^${line}$`) })
      .waitFor();

  async function show(name) {
    await workbench.open(name);
    await workbench.lens('Show automaton').click();
    await view().locator('.node').first().waitFor();
  }

  it('steps through an input in a live diagram', async () => {
    await workbench.open('numbers.l');
    await workbench.lens('Show automaton').click();
    await state('IF').waitFor();
    await view().locator('.input').fill('if 1.x');
    await view().getByText('Step 1 of').waitFor();
    for (let i = 0; i < 10; i++) await view().locator('.forward').click();
    await view().getByText('There is no move for "x" from here, so the scanner backs up 1 byte').waitFor();
    assert.deepEqual(
      [
        await view().locator('.cell.backed-up').textContent(),
        await view().locator('.node.current.last-accepting').count(),
      ],
      ['.', 1],
    );
    await view().locator('.canvas').press('ArrowLeft');
    await view().getByText('now has "1.", which is not a whole match yet').waitFor();
    await workbench.screenshot('automaton');

    await state('IF').click();
    await view().locator('.details').getByText('The shortest input that reaches it is "if"').waitFor();
    await page.locator('.editor-instance .selected-text').first().waitFor();
    for (const [stage, sign] of [
      ['Tree', 'nullable no'],
      ['Thompson NFA', 'ε'],
      ['Position NFA', 'start'],
      ['Table', 'accepts'],
      ['Conditions', 'INITIAL'],
      ['Minimal DFA', 'S0'],
    ]) {
      await view().getByRole('button', { name: stage, exact: true }).click();
      await view().locator('.canvas').locator('text, th', { hasText: sign }).first().waitFor();
      await workbench.screenshot(`stage-${stage}`);
    }

    const caption = await view().locator('.caption').textContent();
    await workbench.editor().getByText('"if"').click();
    await workbench.goTo(2, 4);
    await page.keyboard.type('fy');
    await workbench.until(async () => (await view().locator('.caption').textContent()) !== caption);
    await view().locator('.save').click();
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await workbench.until(() => existsSync(join(folder, 'numbers-minimal.svg')));
  });

  it("opens a student's scanner whole, with amber only for the reported conflict", async () => {
    await show('student.l');
    const outside = await view()
      .locator('.canvas')
      .evaluate((canvas) => {
        const area = canvas.getBoundingClientRect();
        return [...canvas.querySelectorAll('.node[data-state]')]
          .map((node) => node.getBoundingClientRect())
          .filter(
            (box) => box.left < area.left || box.right > area.right || box.top < area.top || box.bottom > area.bottom,
          ).length;
      });
    assert.deepEqual([await view().locator('.node[data-state]').count(), outside], [34, 0]);
    assert.deepEqual(await view().locator('.node.fault text').allTextContents(), ['ID*', 'beats DO']);
    await view().locator('.legend').getByText('a reported conflict').waitFor();
    await workbench.screenshot('student');
    await view()
      .getByRole('button', { name: /^This rule never runs/ })
      .click();
    await revealed(7);
    await view().getByLabel('Numbers and sets').check();
    await view().locator('.node text', { hasText: '#6' }).waitFor();
  });

  it('finds a JFlex rule by its token, and follows its railroad into a definition', async () => {
    await show('calc.jflex');
    await view().getByRole('combobox').fill('rule number');
    await view()
      .getByRole('option', { name: /\{Number\}/ })
      .click();
    await stage('Railroad');
    await view().locator('.node.reference').click();
    await view().getByText('Definition Number.').waitFor();
    assert.deepEqual(await view().locator('.node text').allTextContents(), ['{Digit}', '"."', '{Digit}']);
    await revealed(23);
    await workbench.screenshot('railroad');
  });

  it('marks and explains a condition that is never left', async () => {
    await show('trapped.l');
    await stage('Conditions');
    await view().locator('.node.fault', { hasText: 'never left' }).click();
    await view()
      .getByRole('button', { name: /^Nothing leaves COMMENT/ })
      .waitFor();
    await workbench.screenshot('conditions');
  });

  it('reaches any of many conditions, and draws an unknown target', async () => {
    await show('many.l');
    await stage('Conditions');
    await view().locator('.index').getByText('C39').click();
    await view().locator('.node.unknown').waitFor();
    assert.equal(await view().locator('.index button').count(), 41);
    await view().getByLabel('All arrows').check();
    await workbench.until(async () => (await view().locator('.node[data-state]').count()) === 41);
  });

  it('opens a finding in the diagram', async () => {
    await workbench.open('shadowed.l');
    await workbench.editor().locator('.squiggly-warning').waitFor();
    await workbench.goTo(4, 2);
    await workbench.codeAction('Step through "loop"');
    await workbench.until(async () => (await view().locator('.input').inputValue()) === 'loop');
  });

  it('draws the rule at the cursor when an edit comes before the first diagram', async () => {
    await workbench.open('target.l');
    await workbench.lens('Test input').waitFor();
    await workbench.goTo(2, 1);
    await workbench.whileServerSleeps(async () => {
      await workbench.command('Lexlens: Show Automaton');
      await workbench.view().getByText('Building the automaton').waitFor();
      await page.locator('.tab', { hasText: 'target.l' }).first().click();
      await workbench.editor().locator('.monaco-editor.focused').waitFor();
      await page.keyboard.insertText('0  ;\n');
      await page.locator('.tab.dirty').waitFor();
    });
    assert.match(
      await workbench
        .view()
        .getByText(/^Rule \d/)
        .textContent(),
      /\[a-z\]\+/,
    );
  });
});
