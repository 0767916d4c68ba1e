// What each option does. A switch is described as it is when on; `no` in front turns it off.

const omits = (what: string): string => `Generates ${what}. Turn it off to leave the function out.`;
const replaces = (what: string): string => `Generates the default ${what}. Turn it off to supply your own.`;

const ACCESSORS = {
  column: 'the current column',
  debug: 'the debug flag',
  extra: 'the user data, yyextra',
  in: 'the input file',
  leng: 'the length of the token',
  lineno: 'the line number',
  lloc: "bison's location pointer",
  lval: "bison's value pointer",
  out: 'the output file',
  text: 'the text of the token',
};

export const OPTION_MEANINGS: Readonly<Record<string, string>> = {
  '7bit': 'Makes tables for bytes 0 to 127 only. Other input makes the scanner misbehave.',
  '8bit': 'Makes tables for all 256 bytes. It is the default, except with full or fast.',
  align:
    'Uses wider table entries, trading size for speed. Unlike the flag -Ca, it does not lift the limit on NFA states.',
  'always-interactive': 'Treats all input as a terminal, reading one character at a time.',
  array: 'Makes yytext a character array of fixed size, which unput does not destroy.',
  backup: 'Lists the states from which the scanner must back up in lex.backup. Lexlens then reports backing-up.',
  batch:
    'Lets the scanner read one character ahead even when the token is certain. Slightly faster, but wrong for terminals.',
  'bison-bridge': 'Gives yylex a yylval pointer as a parameter, for a pure bison parser.',
  'bison-locations': 'Gives yylex a yylloc pointer too. It implies bison-bridge.',
  'c++': 'Generates the class yyFlexLexer instead of C functions.',
  'case-insensitive': 'Makes letters in patterns match both cases. yytext keeps the case of the input.',
  'case-sensitive': 'Makes letters in patterns match only as written. It is the default.',
  caseful: 'Makes letters in patterns match only as written. It is the default.',
  caseless: 'Makes letters in patterns match both cases. yytext keeps the case of the input.',
  debug: 'Makes the scanner print each match and its rule while yy_flex_debug is set.',
  default: 'Copies unmatched input to the output. With nodefault, unmatched input stops the scanner instead.',
  ecs: 'Groups bytes that behave alike into classes, for much smaller tables. It is the default.',
  'extra-type': 'Sets the type of yyextra, the user data of a reentrant scanner.',
  fast: 'Uses the large tables that suit many keywords. It implies 7bit, and rules out REJECT and variable trailing context.',
  full: 'Uses uncompressed tables. It implies 7bit, and rules out REJECT and variable trailing context.',
  header: 'Also writes a header with this name, which declares the scanner. Short for header-file.',
  'header-file': 'Also writes a header with this name, which declares the scanner.',
  input: omits('input()'),
  interactive:
    'Makes the scanner look ahead only when it must, so it answers at once on a terminal. It is the default, except with full or fast.',
  'lex-compat':
    'Follows AT&T lex: definitions get no parentheses, {n} repeats all that precedes it, and yylineno is kept.',
  line: 'Writes #line directives, so that compiler messages point into this file. It is the default.',
  main: 'Generates a main function that calls yylex. It implies noyywrap.',
  'meta-ecs': 'Groups byte classes further, for smaller tables. It is the default.',
  'never-interactive': 'Never asks whether the input is a terminal, and always reads in blocks.',
  outfile: 'Writes the scanner to this file instead of lex.yy.c.',
  'perf-report': 'Makes flex list the features that slow this scanner down.',
  pointer: 'Makes yytext a pointer into the input buffer. It is the default.',
  'posix-compat': 'Follows POSIX: {n} repeats all that precedes it, and (? groups do not exist.',
  prefix: 'Replaces yy in the global names, so that one program can hold several scanners.',
  read: 'Reads input with read() instead of stdio.',
  reentrant: 'Keeps all state in a yyscan_t that every function takes, instead of in globals.',
  reject: 'Says whether REJECT is used, for when a macro hides it or a comment fakes it.',
  stack: 'Provides yy_push_state, yy_pop_state and yy_top_state.',
  stdinit: 'Initialises yyin and yyout to stdin and stdout at compile time.',
  stdout: 'Writes the scanner to standard output.',
  'tables-file': 'Writes the tables to this file, to be loaded at run time with yytables_fload.',
  'tables-verify': 'Checks loaded tables against built-in ones. It is meant for testing flex.',
  unistd: 'Includes unistd.h. Turn it off where that header does not exist, as on Windows.',
  unput: omits('unput()'),
  verbose: 'Makes flex print statistics on the scanner.',
  warn: "Lets flex print warnings. Turning it off does not silence Lexlens's.",
  yyalloc: replaces('yyalloc'),
  yyclass: 'Makes yylex a member of this subclass of yyFlexLexer. It needs c++.',
  yyfree: replaces('yyfree'),
  yylineno: 'Keeps the current line number in yylineno.',
  yymore: 'Says whether yymore() is used, for when a macro hides it.',
  yyrealloc: replaces('yyrealloc'),
  yywrap: 'Calls your yywrap() at the end of input, to ask for more. With noyywrap the scan simply ends.',
  ...Object.fromEntries(
    ['pop_state', 'push_state', 'top_state', 'scan_buffer', 'scan_bytes', 'scan_string'].map((name) => [
      `yy_${name}`,
      omits(`yy_${name}()`),
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(ACCESSORS).flatMap(([name, what]) => [
      [`yyget_${name}`, omits(`yyget_${name}(), which gives ${what}`)],
      [`yyset_${name}`, omits(`yyset_${name}(), which sets ${what}`)],
    ]),
  ),
};
