/* Mistakes that flex accepts. Hover over each mark. */
%option noyywrap

%{
enum token { ID = 258, WHILE, NUMBER, HEX, OPERATOR, STRING };
%}

DIGIT  [0-9]

%%
[a-z]+              return ID;
"while"             return WHILE;

{DIGIT}*            return NUMBER;
[0-9a-f]{2}         return HEX;

[+-/]               return OPERATOR;
\".*\"              return STRING;
"/*"(.|\n)*"*/"     ;
\s+                 ;
%%
