/* The scanner of Tiny, a small imperative language. Click "Test input" above the first %% to try it. */
%option noyywrap nodefault yylineno stack

%{
enum token {
  IF = 258, ELSE, WHILE, LET, PRINT,
  ID, NUMBER, STRING, GE, LE, EQ, NE, ERROR
};
%}

%x COMMENT STR

DIGIT   [0-9]
LETTER  [A-Za-z_]
ID      {LETTER}({LETTER}|{DIGIT})*

%%
  /* @test "if x1 >= 42" => IF ID("x1") GE NUMBER */
  /* @test "let iffy = 1.5; # done" */
  /* @test "(* a (* nested *) note *) print" => PRINT */
  /* @test file "samples/hello.tiny" */

"if"                   return IF;
"else"                 return ELSE;
"while"                return WHILE;
"let"                  return LET;
"print"                return PRINT;
{ID}                   return ID;
{DIGIT}+("."{DIGIT}+)? return NUMBER;

">="                   return GE;
"<="                   return LE;
"=="                   return EQ;
"!="                   return NE;
[-+*/=<>(){};]         return yytext[0];

[ \t\r\n]+             ;
"#".*                  ;

  /* Comments nest, so they use the condition stack. */
<INITIAL,COMMENT>"(*"  yy_push_state(COMMENT);
<COMMENT>{
  "*)"                 yy_pop_state();
  .|\n                 ;
  <<EOF>>              { BEGIN(INITIAL); return ERROR; }
}

\"                     { BEGIN(STR); yymore(); }
<STR>{
  [^"\\\n]+|\\.        yymore();
  \"                   { BEGIN(INITIAL); return STRING; }
  .|\n                 { BEGIN(INITIAL); return ERROR; }
  <<EOF>>              { BEGIN(INITIAL); return ERROR; }
}

.                      return ERROR;
%%
int main(void) {
  for (int token; (token = yylex()) != 0;) printf("%d: %d %s\n", yylineno, token, yytext);
  return 0;
}
