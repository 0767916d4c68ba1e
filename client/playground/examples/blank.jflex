%%

%class Scanner
%standalone

%%

[^]    { System.out.print(yytext()); }
