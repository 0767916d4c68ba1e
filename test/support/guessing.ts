/** On "1 a ? b", it assumes something on line 8, takes a name from its header, and first guesses at "?" on line 10. */
export const GUESSING = `%{
#include "names.h"
%}
%s CODE
%option noyywrap
%%
" "     ;
[0-9]+  { errno = 0; n = strtol(yytext, 0, 10); if (errno == ERANGE) return ERROR; return NUMBER; }
<CODE>[a-z]+  WORD_ACTION
"?"     { if (lenient) BEGIN(INITIAL); return QUERY; }
%%
int main(void) { BEGIN(CODE); while (yylex()) {} return 0; }
`;

export const namesHeader = (name) => `#define WORD_ACTION return ${name};\n`;
