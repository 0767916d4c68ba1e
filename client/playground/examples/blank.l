%option noyywrap

%%
.|\n    ECHO;
%%
