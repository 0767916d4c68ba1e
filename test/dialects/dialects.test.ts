import assert from 'node:assert/strict';
import { dialectOf } from '../../server/src/dialects/dialects';
import { folderWith, lexlens } from '../support/tools';

const FLEX = '%%\n[a-z]+  return ID;\n';
const JFLEX = '%%\n%class Lexer\n%%\n[a-z]+  { return 1; }\n';

describe('the dialect of a file', () => {
  const idOf = (text, clues = {}) => dialectOf({ text, path: 'a.flex', ...clues }).id;

  it('is flex for a .flex file whose text shows it', () => {
    const begun = ['%{\n', '%option', 'DIGIT [0-9]\n', '%x STR\n', '/* Cool */\n#include <a.h>'];
    for (const text of [...begun, FLEX, '%%\n. ECHO;\n', '%%\na { puts(yytext); }\n%%\nint main() { yylex(); }\n'])
      assert.equal(idOf(text), 'flex', text);
  });

  it('is JFlex for any other .flex file', () => {
    const begun = ['', '/* Cool\nDIGIT [0-9]', 'import a.b;\n', '%%\n', '%%\n%{\n', '%%\nD = [0-9]\n'];
    const slips = ['%%\n%%\n<*> a { return 1; }\n', '%%\n%option noyywrap\n%%\na { return 1; }\n'];
    for (const text of [...begun, ...slips, JFLEX, `/*\n#include <a.h>\n*/\n${JFLEX}`])
      assert.equal(idOf(text), 'jflex', text);
  });

  it('goes by a name that leaves no doubt, and by the text where there is no name', () => {
    assert.deepEqual([idOf(FLEX, { path: 'A.JFLEX' }), idOf(JFLEX, { path: 'a.l' })], ['jflex', 'flex']);
    assert.deepEqual(
      [FLEX, JFLEX, ''].map((text) => idOf(text, { path: '-' })),
      ['flex', 'jflex', 'flex'],
    );
  });

  it("is the user's choice, if there is one", () => {
    assert.equal(idOf(FLEX, { languageId: 'jflex' }), 'jflex');
    assert.equal(idOf(JFLEX, { languageId: 'lex' }), 'flex');
    assert.equal(idOf(JFLEX, { languageId: 'flex' }), 'jflex');
    assert.equal(idOf(JFLEX, { languageId: 'jflex', chosen: 'flex' }), 'flex');
  });

  it('follows the setting on the command line', () => {
    const status = (dialect) =>
      lexlens(['check', 'a.flex'], {
        cwd: folderWith({ 'a.flex': FLEX, '.lexlens.json': JSON.stringify({ dialect }) }),
      }).status;
    assert.deepEqual(['auto', 'jflex', 'java'].map(status), [0, 1, 2]);
  });
});
