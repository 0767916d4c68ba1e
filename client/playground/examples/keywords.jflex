// One of these rules never runs. Hover over its
// mark, apply the fix, and watch the tokens.
%%

%class Keywords
%int

%{
  static final int ID = 1, WHILE = 2, NUMBER = 3, OTHER = 4;
%}

%%

[a-z]+     { return ID; }
"while"    { return WHILE; }
[0-9]+     { return NUMBER; }
[ \t\r\n]  { }
[^]        { return OTHER; }
