// What flex's directives, operators and names mean.

import type { PatternToken } from '../syntax/pattern-tokens';

export const DIRECTIVES: Readonly<Record<string, string>> = {
  '%option': 'Sets options, separated by blanks. Put no in front of one to turn it off.',
  '%x': 'Declares exclusive start conditions: in them, only the rules that name them are active.',
  '%s': 'Declares inclusive start conditions: in them, the rules without a prefix stay active too.',
  '%top': 'Code that goes to the very top of the scanner, before anything of flex. Write %top{ on a line of its own.',
  '%{': 'Code up to %} is copied into the scanner. Both marks must begin their lines.',
  '%}': 'Ends the code that %{ began.',
  '%array': 'Makes yytext a character array of fixed size.',
  '%pointer': 'Makes yytext a pointer into the input buffer. It is the default.',
  '%%': 'Separates the sections: definitions, rules, and code that is copied to the end of the scanner.',
  '#line': 'Sets the line number and file name that flex reports.',
};

export const TABLE_SIZE = 'A table size of the original lex. flex ignores it.';
export const BAR_ACTION = 'Runs the same action as the next rule. flex ignores the rest of this line.';
export const SCOPE = 'A scope: the rules up to its } get the start conditions before its {.';
export const ALL_CONDITIONS = 'Makes a rule active in every start condition, exclusive ones too.';

const OPERATORS: Readonly<Partial<Record<PatternToken['kind'], string>>> = {
  dot: 'Any one byte but a line end.',
  bar: 'Either what is on its left or what is on its right.',
  slash: 'Trailing context: what follows must come next in the input, but is not part of the token.',
  caret: 'Makes the whole rule match only at the start of a line.',
  dollar:
    'Makes the whole rule match only before a \\n, which stays in the input. It does not match before \\r\\n or at the end of input.',
  union: 'The bytes of both classes. flex ignores a ^ in either of them.',
  difference: 'The bytes of the left class that are not in the right one.',
  eof: 'Matches at the end of input. Without a prefix it takes every start condition that has no such rule yet.',
  string: 'Text in which operators have no special meaning. Escapes still do.',
  comment: 'A comment, which matches nothing.',
  close: 'Ends a group.',
};

const FLAGS = { i: 'ignores case', s: 'lets . match a line end', x: 'ignores blanks and comments' };

export function operatorMeaning(token: PatternToken): string | undefined {
  if (token.kind === 'repeat') {
    const { min, max } = token;
    if (max === 1 && min === 0) return 'What precedes it is optional.';
    return `Repeats what precedes it ${max === Infinity ? `${min} or more` : min === max ? `exactly ${min}` : `${min} to ${max}`} times.`;
  }
  if (token.kind !== 'open') return OPERATORS[token.kind];
  const [on, off = ''] = (token.flags ?? '').split('-');
  const effects = Object.entries(FLAGS).flatMap(([flag, effect]) =>
    off.includes(flag) ? `no longer ${effect}` : on.includes(flag) ? effect : [],
  );
  return effects.length > 0 ? `Begins a group that ${effects.join(' and ')}.` : 'Begins a group.';
}

export const POSIX_MEANINGS: Readonly<Record<string, string>> = {
  alnum: 'letters and digits',
  alpha: 'letters',
  blank: 'space and tab',
  cntrl: 'control characters',
  digit: 'digits',
  graph: 'visible characters',
  lower: 'small letters',
  print: 'visible characters and space',
  punct: 'punctuation',
  space: 'white space, line ends included',
  upper: 'capital letters',
  xdigit: 'hexadecimal digits',
};

/** Each name that actions can use, with how it is written and what it does. */
export const FLEX_NAMES: ReadonlyMap<string, { readonly usage: string; readonly meaning: string }> = new Map(
  [
    ['BEGIN(condition)', 'Switches to a start condition from the next token on.'],
    ['ECHO', 'Copies yytext to yyout.'],
    ['REJECT', 'Leaves the action and runs the next best rule for this input. One use slows the whole scanner.'],
    ['yytext', 'The text of the token, ended by a NUL. The next token overwrites it, so copy what you keep.'],
    ['yyleng', 'The length of yytext in bytes.'],
    ['yylineno', 'The current line number. It stays at 1 without %option yylineno.'],
    ['yyin', 'The FILE that the scanner reads; standard input by default.'],
    ['yyout', 'The FILE that ECHO and the default rule write to; standard output by default.'],
    ['yylval', "The value that goes to the parser with the token. The parser's header declares it."],
    ['yylloc', 'The location that goes to the parser with the token. Your actions must set it.'],
    ['yyextra', 'The user data of a reentrant scanner.'],
    ['yyscanner', 'The handle of a reentrant scanner, which its functions take as their last argument.'],
    ['yy_flex_debug', 'With %option debug, turns the trace of matches on or off.'],
    ['yylex()', 'Scans until an action returns, and returns that value. At the end of input it returns 0.'],
    ['yyless(n)', 'Keeps the first n bytes of the token, and gives the rest back to be scanned again.'],
    ['yymore()', 'Makes the next match be appended to yytext instead of replacing it.'],
    ['unput(c)', 'Pushes a byte back, to be read next. It destroys yytext unless %array is set.'],
    ['input()', 'Takes the next byte of input. At the end of input it gives 0.'],
    ['yyinput()', 'The name of input() in C++.'],
    ['yyterminate()', 'Returns 0 from yylex, which means that the input has ended.'],
    ['yywrap()', 'Your function, called at the end of input. Return 1 to stop, or set yyin and return 0 to go on.'],
    ['yyrestart(file)', 'Drops buffered input and goes on with this file. The start condition stays.'],
    [
      'yy_push_state(condition)',
      'Saves the current start condition on a stack and switches to this one. It needs %option stack.',
    ],
    ['yy_pop_state()', 'Returns to the start condition on top of the stack. An empty stack is fatal.'],
    ['yy_top_state()', 'The start condition on top of the stack, which stays there.'],
    ['yy_set_bol(flag)', 'Sets whether the next token counts as being at the start of a line.'],
    ['yy_set_interactive(flag)', 'Sets whether the current buffer is read one character at a time.'],
    ['yy_scan_string(text)', 'Switches to a copy of a C string as input, and returns its buffer.'],
    ['yy_scan_bytes(bytes, length)', 'Switches to a copy of these bytes as input, and returns their buffer.'],
    ['yy_scan_buffer(base, size)', 'Scans memory in place. Its last two bytes must be NUL.'],
    ['yy_create_buffer(file, size)', 'Makes an input buffer for a file.'],
    ['yy_switch_to_buffer(buffer)', 'Goes on with another input buffer.'],
    ['yy_delete_buffer(buffer)', 'Frees an input buffer.'],
    ['yy_flush_buffer(buffer)', 'Drops what a buffer has read ahead.'],
    ['yypush_buffer_state(buffer)', 'Goes on with another buffer and remembers this one, as for an include file.'],
    ['yypop_buffer_state()', 'Frees the current buffer and returns to the one before it.'],
    ['yylex_init(&scanner)', 'Makes a reentrant scanner.'],
    ['yylex_init_extra(data, &scanner)', 'Makes a reentrant scanner with its user data.'],
    ['yylex_destroy()', "Frees the scanner's memory."],
    ['YY_START', 'The current start condition, as a number that BEGIN takes.'],
    ['YYSTATE', 'Another name for YY_START.'],
    ['YY_AT_BOL()', 'Whether the next token is at the start of a line.'],
    ['YY_CURRENT_BUFFER', 'The input buffer in use, or NULL.'],
    ['YY_BUFFER_STATE', 'The type of an input buffer.'],
    ['YY_BUF_SIZE', 'The size of a new input buffer.'],
    ['YY_FLUSH_BUFFER', 'Drops what the current buffer has read ahead.'],
    ['YY_NULL', 'The 0 that means the end of input.'],
    ['YY_DECL', 'Define it to give yylex another name or other parameters.'],
    ['YY_INPUT(buffer, result, size)', 'Define it to read input your own way. Set result to the number of bytes read.'],
    ['YY_USER_ACTION', 'Define it as code that runs before every action, for instance to track locations.'],
    ['YY_USER_INIT', 'Define it as code that runs before the first scan.'],
    ['YY_BREAK', 'What ends each action: break, unless you define it.'],
    ['YY_FATAL_ERROR(message)', 'Prints the message and exits. Define it to handle such errors yourself.'],
  ].map(([usage, meaning]) => [/\w+/.exec(usage)?.[0] ?? usage, { usage, meaning }]),
);
