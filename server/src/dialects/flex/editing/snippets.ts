const r = String.raw;

/** `‹name›` marks a place that the user will want to change. */
export interface Snippet {
  readonly label: string;
  readonly detail: string;
  readonly body: string;
}

export const STARTER: Snippet = {
  label: 'scanner',
  detail: 'A small, complete scanner',
  body: r`%option noyywrap nodefault yylineno

%{
enum token { ‹IF› = 258, ID, NUMBER, ERROR };
%}

DIGIT   [0-9]
LETTER  [A-Za-z_]

%%
  /* @test "if x1 42" */
"‹if›"                         return ‹IF›;
{LETTER}({LETTER}|{DIGIT})*  return ID;
{DIGIT}+                     return NUMBER;
[ \t\r\n]+                   ;
.                            return ERROR;
%%
int main(void) {
  int token;
  while ((token = yylex()) != 0) printf("%d: %d %s\n", yylineno, token, yytext);
  return 0;
}
`,
};

export const RULE_SNIPPETS: readonly Snippet[] = [
  { label: 'block comment', detail: 'Skips /* … */', body: r`"/*"([^*]|"*"+[^*/])*"*"+"/"  ;` },
  { label: 'line comment', detail: 'Skips to the end of the line', body: r`"‹//›".*  ;` },
  { label: 'string', detail: 'A string with backslash escapes', body: r`\"([^"\\\n]|\\.)*\"  return ‹STRING›;` },
  {
    label: 'number',
    detail: 'An integer or a decimal with an exponent',
    body: r`[0-9]+("."[0-9]+)?([eE][-+]?[0-9]+)?  return ‹NUMBER›;`,
  },
  { label: 'identifier', detail: 'A name as in C', body: r`[A-Za-z_][A-Za-z0-9_]*  return ‹ID›;` },
  { label: 'white space', detail: 'Skips blanks and line ends', body: r`[ \t\r\n]+  ;` },
  { label: '@test', detail: 'A test input', body: r`  /* @test "‹text›" */` },
];
