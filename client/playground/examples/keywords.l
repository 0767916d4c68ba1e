/* One of these rules never runs. Hover over its
   mark, apply the fix, and watch the tokens. */
%option noyywrap

%{
enum token { ID = 258, WHILE, NUMBER, OPERATOR, OTHER };
%}

DIGIT   [0-9]
LETTER  [a-z_]

%%
{LETTER}({LETTER}|{DIGIT})*  return ID;
"while"                      return WHILE;
{DIGIT}+                     return NUMBER;
[-+*/<=]                     return OPERATOR;
[ \t\r\n]+                   ;
.                            return OTHER;
%%
