import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { DEFAULT_SETTINGS } from '../../server/src/checks/settings';
import { Neighbours } from '../../server/src/host/neighbours';
import { host } from '../support/host';
import { folderWith } from '../support/tools';

describe("a JFlex spec's CUP grammar", () => {
  function found(spec, grammars, text = '%%\n%cup\n%%\n') {
    const top = folderWith(Object.fromEntries(grammars.map((name) => [name, 'terminal A;\n'])));
    const { grammar } = new Neighbours(host, join(top, spec)).addTo(DEFAULT_SETTINGS, text, [top]);
    return grammar && relative(top, grammar.path);
  }

  it("has a matching name, or is the folder's only one", () => {
    assert.equal(found('CalcLexer.flex', ['CalcParser.cup', 'Other.cup']), 'CalcParser.cup');
    assert.equal(found('Lexer.flex', ['Sintax.cup']), 'Sintax.cup');
    assert.equal(found('Lexer.flex', ['a.cup', 'b.cup']), undefined);
  });

  it('may lie in a folder cup', () => {
    assert.equal(found('main/jflex/a.flex', ['main/cup/b.cup']), 'main/cup/b.cup');
    assert.equal(found('main/jflex/org/a.flex', ['main/cup/org/b.cup']), 'main/cup/org/b.cup');
  });

  it('is not guessed for a spec that serves no parser', () => {
    assert.equal(found('Colours.flex', ['Sintax.cup'], '%%\n%int\n%%\n'), undefined);
  });
});
