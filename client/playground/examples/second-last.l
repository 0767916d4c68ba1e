/* Words whose second-last letter is an a.
   The NFA guesses which a that is. The DFA has to
   remember the last two letters, so each further
   (a|b) doubles its states. Add some and see. */
%option noyywrap

%{
enum token { WORD = 258, OTHER };
%}

%%
(a|b)*a(a|b)  return WORD;
.|\n          return OTHER;
%%
