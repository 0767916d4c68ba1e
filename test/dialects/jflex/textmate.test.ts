import { withGrammar } from '../../support/textmate';

describe("JFlex's TextMate grammar", () => {
  const expectScopes = withGrammar('source.jflex');

  it('tells Java from declarations and rules', () => {
    expectScopes(
      `
      /* head of src/*.flex */
      import a.b;
      class Open {
      %%
      %class Lexer %unicode
      %xstate STR, NOTE
      %{
        int depth;
      %}
      %init{
      %init}
      ID = [:jletter:] [a-z&&[^q]]* /* a /* b */ inner */
         | "more"
      %%
      <STR, NOTE>
      {
        { ID } x{2} { if (c == '}') { return 1; } }
        "bar" |
        <<EOF>>
        { throw e; }
      }
      last { }
      `,
      [
        ['head', 'comment.block'],
        ['import', '!comment'],
        ['import', 'java'],
        ['%unicode', 'keyword.control.directive'],
        ['NOTE', 'entity.name.type.condition'],
        ['int depth', 'storage.type.primitive.java'],
        ['%init}', 'keyword.control.directive'],
        ['ID =', 'variable.other.definition'],
        ['[:j', 'support.class.predefined'],
        ['* /*', 'quantifier'],
        ['inner', 'comment.block'],
        ['more', 'string.quoted.double.jflex'],
        ['{ ID }', 'variable.other.definition'],
        ['{2}', 'quantifier'],
        ['return', 'keyword.control.java'],
        ['bar', 'string.quoted.double.jflex'],
        ['<<EOF', 'keyword.control.eof'],
        ['throw', 'java'],
        ['last', '!java'],
      ],
    );
  });

  it('reads a file that is made to be included', () => {
    expectScopes('// shared\nWORD = [a-z]+\n<STR> "x" { return 1; }\n', [
      ['WORD', 'variable.other.definition'],
      ['STR', 'entity.name.type.condition'],
      ['return', 'keyword.control.java'],
    ]);
  });
});
