import assert from 'node:assert/strict';
import { analyze, cuts, expectFindings } from '../../../support/analyze';

const r = String.raw;

describe('errors', () => {
  it('blames the unclosed brace, and still analyses the later rules', () => {
    expectFindings(`
      %%
      [0-9]+  { return NUM;
              ^ error unclosed-brace: never closed
      [a-z]+  { return ID; }
      "if"    { return IF; }
      ^^^^ warning unreachable-rule
    `);
  });

  it("blames an action that takes its scope's brace", () => {
    expectFindings(`
      %x S
      %%
      <S>{
        a  { return A;
           ^ error unclosed-brace: takes the } of its scope
        b  { return B; }
      }
    `);
  });

  it('blames the comment after a definition once, not the rules that use it', () => {
    expectFindings(`
      D  [0-9]  /* digit */
                ^^^^^^^^^^^ error misplaced-comment: part of {D}
      %%
      {D}+     ;
      {D}"."   ;
    `);
  });

  it('blames the parenthesis inside a definition', () => {
    expectFindings(`
      SIGN  (x|y
            ^ error unbalanced-parenthesis
      %%
      {SIGN}1  ;
    `);
  });

  it('keeps an unclosed string or class from spoiling a long action', () => {
    expectFindings(`
      %%
      "abc   { puts("x");
      ^ error unclosed-string
               f(1, 2);
             }
      [a-z   { puts("x");
      ^ error unclosed-class
               f(1, 2);
             }
    `);
  });

  it('gives one error for C code that slipped out of its action', () => {
    expectFindings(`
      %%
      a   f();
          g(1, 2);
           ^ error unbalanced-parenthesis: the action above has already ended
          h(3, 4);
          }
      b   ;
    `);
  });

  it('gives one error for C code without %{', () => {
    expectFindings(`
      #include <stdio.h>
      ^^^^^^^^^^^^^^^^^^ error stray-text: between a %{ line
      #include <stdlib.h>
      int n;
      int m;
      %}
      %%
    `);
  });

  it('gives one error for a missing %%', () => {
    expectFindings(`
      [a-z]+  return ID;
      [0-9]+  return NUM;
      ^^^^^^^^^^^^^^^^^^^ error missing-rules-section
    `);
  });

  it('ends an unclosed %{ and an unclosed (?x: early', () => {
    expectFindings(`
      %{
      ^^ error unclosed-block
      int n;
      %%
      (?x: a b  { return 1; }
      ^^^^ error unbalanced-parenthesis
      c ;
      c ;
      ^ warning unreachable-rule
    `);
  });

  it('finds separate mistakes separately', () => {
    expectFindings(r`
      %option yywrapp
              ^^^^^^^ error unknown-option: Did you mean yywrap?
      %%
      a{3,2}  ;
       ^^^^^ error invalid-repeat: Write {2,3}
      <Q>b    ;
       ^ error undeclared-condition
      a(b|)   ;
         ^ error empty-alternative
      ++      ;
      ^ error missing-operand
    `);
  });

  it('accepts what flex accepts by luck', () => {
    const errors = (text) => analyze(text).diagnostics.filter(({ severity }) => severity === 'error');
    assert.deepEqual(errors("%%\na x; // it's\n  /* closes the quote for m4 */\n"), []);
    assert.deepEqual(errors('%%\na ;\n  /* [[:alpha:]] */\n'), []);
    assert.deepEqual(errors('N a/b\n%%\nx/y ;\n{N} ;\n'), []);
  });

  it('keeps the numbers of rules after a broken one', () =>
    assert.equal(cuts('%%\n{NONE} ;\n<<EOF>> ;\nb ;\n', 'b'), '2:b'));
});
