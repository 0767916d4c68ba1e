import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';
import { dedent } from '../../../support/analyze';
import { ROOT } from '../../../support/tools';

const FILES = {
  'source.lex': 'syntaxes/lex.tmLanguage.json',
  'source.cpp': 'node_modules/tm-grammars/grammars/cpp.json',
  'source.cpp.embedded.macro': 'node_modules/tm-grammars/grammars/cpp-macro.json',
};

describe('the TextMate grammar', () => {
  let grammar;
  before(async () => {
    await oniguruma.loadWASM(readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
    const registry = new textmate.Registry({
      onigLib: Promise.resolve({
        createOnigScanner: (sources) => new oniguruma.OnigScanner(sources),
        createOnigString: (text) => new oniguruma.OnigString(text),
      }),
      loadGrammar: async (scope) => (FILES[scope] ? JSON.parse(readFileSync(join(ROOT, FILES[scope]), 'utf8')) : null),
    });
    grammar = await registry.loadGrammar('source.lex');
  });

  /** Each pair is a text and a scope that its first character must have; `!scope` is one it must not have. */
  function expectScopes(text, pairs) {
    const source = dedent(text);
    let state = textmate.INITIAL;
    const scopes = source.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return Array.from({ length: line.length + 1 }, (_, i) =>
        tokens.findLast(({ startIndex }) => startIndex <= i).scopes.join(' '),
      );
    });
    for (const [part, scope] of pairs) {
      const found = scopes[source.indexOf(part)];
      assert.equal(found.includes(scope.replace('!', '')), !scope.startsWith('!'), `${part} has ${found}`);
    }
  }

  it('tells the three sections apart', () => {
    expectScopes(
      `
      %option noyywrap
      %x STR
      %{
      #include <stdio.h>
      static int count;
      %}
      DIGIT [0-9]
      %%
        double local;
      {DIGIT}+  return NUM;
      %%
      template <class T> void f();
      `,
      [
        ['noyywrap', 'option'],
        ['STR', 'condition'],
        ['include', 'directive.include.cpp'],
        ['static', 'storage.modifier'],
        ['DIGIT [', 'definition.lex'],
        ['double', 'storage.type'],
        ['{DIGIT}', 'definition.lex'],
        ['return', 'keyword.control.return.cpp'],
        ['template', 'template.cpp'],
      ],
    );
  });

  it('is not misled by quoted brackets and escaped quotes', () => {
    expectScopes(
      String.raw`
      %%
      "("|"{"|"["    return OPEN;
      \"[^"]*\"      return STR;
      [<>{}\]'" ]    { c = '}'; s = "}\""; }
      "a b"\ c       |
      last           ;
      `,
      [
        ['return OPEN', 'return.cpp'],
        ['[^"]', 'class.lex'],
        ['return STR', 'return.cpp'],
        ['c =', 'embedded'],
        ['\\ c', 'escape.lex'],
        ['|\nlast', 'fallthrough'],
        ['last', 'literal.lex'],
        ['last', '!embedded'],
      ],
    );
  });

  it('reads the rules of a scope as rules', () => {
    expectScopes(
      `
      %%
      <A,B>{
        /* note */
        ^{W}x     { if (x) {
                      return 1; }
                  }
        <C>{NAME}   BEGIN(A);
        <<EOF>>   yyterminate();
      }
      after  ;
      `,
      [
        ['A,B', 'condition'],
        ['note', 'comment'],
        ['^{W}', 'anchor'],
        ['return 1', 'return.cpp'],
        ['{NAME}', 'definition.lex'],
        ['<<EOF', 'eof'],
        ['}\nafter', 'scope.end'],
        ['after', 'literal.lex'],
      ],
    );
  });

  it('ends an action where flex does, whatever C++ would say', () => {
    expectScopes('%%\na  if (x\nb  class\nc  %{ f(\n%}\n(?x: d\n  e ) return 1;\nzed ;\n', [
      ['b  class', 'literal.lex'],
      ['c  %{', '!embedded'],
      ['e )', 'literal.lex'],
      ['return 1', 'return.cpp'],
      ['zed', '!embedded'],
    ]);
  });

  it('leaves half-typed C behind at %}', () => {
    expectScopes('%{\nint f( {\n/* open\n%}\nD [0-9]\n%%\n', [
      ['D [', 'definition.lex'],
      ['D [', '!embedded'],
    ]);
  });
});
