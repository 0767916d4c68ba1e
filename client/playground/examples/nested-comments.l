/* No regular expression can match nested comments.
   A start condition and a counter can. */
%option noyywrap

%{
enum token { WORD = 258, UNCLOSED, OTHER };
static int depth;
%}

%x COMMENT

%%
"(*"        { depth = 1; BEGIN(COMMENT); }
[a-z]+      return WORD;
[ \t\r\n]+  ;
.           return OTHER;

<COMMENT>{
  "(*"     depth++;
  "*)"     { if (--depth == 0) BEGIN(INITIAL); }
  .|\n     ;
  <<EOF>>  { BEGIN(INITIAL); return UNCLOSED; }
}
%%
