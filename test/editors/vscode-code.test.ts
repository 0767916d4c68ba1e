import assert from 'node:assert/strict';
import { folderWith } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

const FILES = {
  'calc.l': `%option noyywrap reentrant extra-type="struct state *"
%{
#include "state.h"
%}
DIGIT  [0-9]
%%
{DIGIT}+  { advance(yyextra, yyleng); return NUMBER; }
"42"      return NUMBER;
.|\\n      {
  yyextra->column++;
}
`,
  'state.h':
    'struct state {\n  int column; // from 0\n};\n/** Moves on in the line. */\nvoid advance(struct state *s, int width);\nvoid advance(struct state *s);\n',
  'calc.y': '%token NUMBER "number"\n%%\nsum: "number" | sum NUMBER;\n',
};

describeInVsCode('code in VS Code', (startWorkbench) => {
  let workbench, page;

  before(async () => {
    workbench = await startWorkbench(folderWith(FILES));
    ({ page } = workbench);
  });
  beforeEach(async () => {
    await workbench.open('calc.l');
    await workbench.lens('Test input').waitFor();
  });

  async function hover(line, column, text) {
    await workbench.goTo(line, column);
    await workbench.command('Show or Focus Hover');
    const shown = page.locator('.monaco-hover:visible', { hasText: text });
    const all = await shown.innerText();
    await workbench.screenshot(`code-hover-${line}-${column}`);
    await page.keyboard.press('Escape');
    return all;
  }

  it('describes a function, a token and a rule, and goes to a field', async () => {
    assert.match(await hover(7, 15, 'Moves on in the line'), /void\sadvance/);
    assert.match(await hover(7, 48, 'returned by'), /%token\sNUMBER\s"number"[^]*examples: "0"/);
    assert.match(await hover(7, 3, 'beats'), /Definition[^]*Rule 1/);
    await workbench.goTo(10, 14);
    await page.keyboard.press('F12');
    await page.locator('.tab.active', { hasText: 'state.h' }).waitFor();
  });

  it('suggests and shows a signature without taking a key', async () => {
    await workbench.goTo(10, 21);
    await page.keyboard.type(' advance(', { delay: 60 });
    await page.locator('.parameter-hints-widget.visible', { hasText: 'int width' }).waitFor();
    await page.keyboard.type('yyextra, yyextra->c', { delay: 60 });
    await page
      .locator('.suggest-widget.visible .monaco-list-row', { hasText: 'column' })
      .locator('.codicon-symbol-field')
      .first()
      .waitFor();
    await workbench.screenshot('code-typing');
    await page.keyboard.press('Enter');
    await page.keyboard.type(');');
    await workbench.until(async () => (await workbench.text()).includes('advance(yyextra, yyextra->c\n);'));
  });
});
