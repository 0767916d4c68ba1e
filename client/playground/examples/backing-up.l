/* Maximal munch: the longest match wins. On "1..5"
   the scanner reads "1." in the hope of a REAL, fails
   at the second dot, and backs up to "1". Step through
   it in the automaton. */
%option noyywrap

%{
enum token { INTEGER = 258, REAL, RANGE, OTHER };
%}

%%
[0-9]+           return INTEGER;
[0-9]+"."[0-9]+  return REAL;
".."             return RANGE;
.|\n             return OTHER;
%%
