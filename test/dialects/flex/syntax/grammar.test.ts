import { withGrammar } from '../../../support/textmate';

describe('the TextMate grammar', () => {
  const expectScopes = withGrammar('source.lex');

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
