// Pasting hides every fault of typing, so these tests press each key.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from '../support/tools';
import { describeInVsCode } from '../support/vscode';

/** → is the Tab key. */
const keys = (strings) => String.raw(strings).replaceAll('→', '\t').slice(1);

const WITH_TABS = keys`
%option noyywrap
%x C
%{
#include <stdio.h>
enum { IDENTIFIER = 258, EOL };
%}
DIGIT→[0-9]
ID→[a-z_][[:alnum:]_]*
%%
→/* Comments */
"/*"→BEGIN(C);
<C>{
→"*/"→BEGIN INITIAL;
→/* the rest */
→.|\n→ECHO;
}
{ID}→{
→→if (yyleng > 8)
→→→puts("long");
→→return IDENTIFIER;
→}
{DIGIT}+→|
\(→return yytext[0];
\n→return EOL;
\r→;
%%
`;

const WITH_BLANKS = keys`
/**
 * Strings (and "quotes
 */
%top{
  #define N 2
}
%s STR
%%
\"([^"\\\n]|\\.)*\"  { printf("%s\"\n",
                         yytext);
                     }
  /* brackets */
\[|"{"|[]()'"]  putchar('"');
a{1,2}\{  %{
    ECHO; // once
  %}
<STR><<EOF>>→yyterminate();
%%
int main(void) {
    /* all of it */
    while (yylex())
        ;
    return 0;
}
`;

/** A file whose blanks would make VS Code turn Tab into blanks. */
const BEGUN = '%option noyywrap\n%{\n  int a;\n  int b;\n%}\n';
const CONTINUED = keys`
ID→[a-z]
%%
  /* IDENTIFIER */
\n→{
→ECHO;
→}
\"\(→;
`;

const FILES = {
  'tabs.l': '',
  'blanks.l': '',
  'other.flex': BEGUN,
  'helped.l': '%%\na  ;\n',
  'asked.l': 'DIGIT [0-9]\n%%\n',
  'sum.l':
    '%x RAW\n%%\n  /* @test "7" */\n[0-9]+  return NUMBER;\n"+"  return PLUS;\n\\n  return EOL;\n" "  ;\n"!"  yyterminate();\n<RAW>.+  return TEXT;\n',
};

const manifest = (name, rest) =>
  JSON.stringify({ name, publisher: name, version: '1.0.0', engines: { vscode: '^1.91.0' }, ...rest });

/** Stands for the extension that names the language `flex`. */
const OTHER_EXTENSION = {
  'other/package.json': manifest('other', {
    contributes: { languages: [{ id: 'flex', extensions: ['.flex'], configuration: './language.json' }] },
  }),
  'other/language.json': JSON.stringify({
    brackets: [['{', '}']],
    autoClosingPairs: ['{}', '()', '""'].map((pair) => [...pair]),
  }),
};

/** On F7 it asks for suggestions, behind whatever typing has asked for, and counts the answers in the status bar. */
const PROBE_EXTENSION = {
  'probe/package.json': manifest('probe', {
    main: './main.js',
    activationEvents: ['onStartupFinished'],
    contributes: { keybindings: [{ command: 'probe.ask', key: 'f7' }] },
  }),
  'probe/main.js': `
    const { commands, window } = require('vscode');
    exports.activate = () => {
      const item = window.createStatusBarItem();
      let answers = 0;
      commands.registerCommand('probe.ask', async () => {
        const { document, selection } = window.activeTextEditor;
        await commands.executeCommand('vscode.executeCompletionItemProvider', document.uri, selection.active);
        item.text = 'Answers: ' + ++answers;
      });
      item.text = 'Answers: 0';
      item.show();
    };`,
};

describeInVsCode('typing in VS Code', (startWorkbench) => {
  let workbench, page, folder;

  before(async () => {
    folder = folderWith(FILES);
    workbench = await startWorkbench(folder, { extensions: { ...OTHER_EXTENSION, ...PROBE_EXTENSION } });
    ({ page } = workbench);
    await workbench.open('sum.l');
    await workbench.lens('Test input').waitFor();
  });

  /** Types key by key. Before each Enter and Tab, any suggestions have arrived, as they would for a slow typist. */
  async function type(text) {
    const answers = page.locator('.statusbar-item', { hasText: 'Answers:' });
    for (const piece of text.match(/[\n\t]|[^\n\t]+/g)) {
      if (piece === '\n' || piece === '\t') await page.keyboard.press(piece === '\n' ? 'Enter' : 'Tab');
      else await page.keyboard.type(piece, { delay: 15 });
      // The editor itself waits 10 ms before it asks.
      await page.waitForTimeout(20);
      const before = await answers.textContent();
      await page.keyboard.press('F7');
      await page.waitForFunction(([item, old]) => item.textContent !== old, [await answers.elementHandle(), before]);
    }
  }

  async function openAtEnd(name) {
    await workbench.open(name);
    await workbench.editor().click();
    await page.keyboard.press('Control+End');
  }

  async function saved(name) {
    const read = () => readFileSync(join(folder, name), 'utf8');
    await page.keyboard.press('Control+s');
    await workbench.until(() => read() !== FILES[name]);
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await workbench.screenshot(`typed-${name}`);
    return read();
  }

  for (const [name, text] of [
    ['tabs.l', WITH_TABS],
    ['blanks.l', WITH_BLANKS],
    ['other.flex', CONTINUED],
  ]) {
    it(`saves ${name} as it was typed`, async () => {
      await openAtEnd(name);
      await type(text);
      assert.equal(await saved(name), FILES[name] + text);
    });
  }

  it('takes a suggestion that is chosen or asked for', async () => {
    const suggestion = (label) => page.locator('.suggest-widget.visible .monaco-list-row', { hasText: label }).first();
    await openAtEnd('asked.l');
    await type('{D');
    await suggestion('DIGIT').waitFor();
    await workbench.screenshot('suggestion');
    await page.keyboard.press('ArrowDown');
    await type('\t\tyyterm');
    await suggestion('yyterminate').waitFor();
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+Space');
    await suggestion('yyterminate').waitFor();
    await type('\n();\n');
    assert.equal(await saved('asked.l'), `${FILES['asked.l']}{DIGIT}\tyyterminate();\n`);
  });

  it('labels a sample in token order, and keeps it with its spec', async () => {
    const labelled = (expected) => workbench.until(async () => (await workbench.labels()) === expected);
    const testInput = async () => {
      await workbench.lens(/^Test.input$/).click();
      await workbench.lens('Start in', 1).waitFor();
    };
    await workbench.open('sum.l');
    await testInput();
    await type('1 + 2\n3!4');
    await workbench.screenshot('labels');
    await labelled('NUMBER PLUS NUMBER ↵ EOL NUMBER ■ stops here');

    await workbench.lens('Start in', 1).click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'RAW' }).click();
    await labelled('TEXT ↵ no rule TEXT');
    await type('5');
    await workbench.command('View: Close Editor');
    await page.locator('.tab', { hasText: 'Test input' }).waitFor({ state: 'detached' });

    await workbench.lens('Open test input').click();
    await workbench.lens('Start in INITIAL', 1).waitFor();
    await labelled('NUMBER');
    await testInput();
    await labelled('TEXT ↵ no rule TEXT');
    assert.equal(await workbench.text(1), '1 + 2\n3!45');
    await workbench.screenshot('reopened');

    await Promise.all([page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);
    await workbench.lens('Start in RAW', 1).waitFor();
    await labelled('TEXT ↵ no rule TEXT');
    assert.equal(await workbench.text(1), '1 + 2\n3!45');
  });

  it('indents and closes with the settings from the manual', async () => {
    const [, block] = /```json\n("\[lex\]"[^`]*)```/.exec(readFileSync(join(ROOT, 'docs/editor.md'), 'utf8'));
    const settings = JSON.parse(`{${block}}`);
    // The status bar shows this one, and so tells when the settings are in force.
    settings['[lex]']['editor.tabSize'] = 3;
    mkdirSync(join(folder, '.vscode'));
    writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(settings));
    await openAtEnd('helped.l');
    await page.locator('.statusbar-item', { hasText: 'Tab Size: 3' }).waitFor();
    await type('\t/* b */\n');
    await page.locator('.statusbar-item', { hasText: /^Ln 4, Col 1$/ }).waitFor();
    await type('b\t{\nf(');
    assert.equal(await saved('helped.l'), `${FILES['helped.l']}\t/* b */\nb\t{\n\tf()\n}\n`);
  });
});
