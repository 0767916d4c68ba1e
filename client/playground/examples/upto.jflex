// ~"*/" matches up to the first "*/", and no further.
// In flex that takes a start condition or a long pattern.
%%

%class Comments
%int

%{
  static final int COMMENT = 1, WORD = 2, OTHER = 3;
%}

%%

"/*" ~"*/"  { return COMMENT; }
[a-z]+      { return WORD; }
[ \t\r\n]   { }
[^]         { return OTHER; }
