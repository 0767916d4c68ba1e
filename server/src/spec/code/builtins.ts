// The names that flex gives to actions, by what they do.

export const CHANGES_CONDITION = ['BEGIN', 'yy_push_state', 'yy_pop_state'];
const MOVES_INPUT = ['yyless', 'yymore', 'REJECT', 'unput', 'yyunput', 'input', 'yyinput', 'yy_set_bol'];
export const ENDS_SCAN = ['yyterminate', 'exit', '_exit', 'abort', 'YY_FATAL_ERROR'];
export const SWITCHES_BUFFER = [
  'yy_switch_to_buffer',
  'yypush_buffer_state',
  'yypop_buffer_state',
  'yy_scan_string',
  'yy_scan_bytes',
  'yy_scan_buffer',
  'yyrestart',
  'yy_flush_buffer',
  'YY_FLUSH_BUFFER',
];

/** Everything that changes how the scan goes on. */
export const EFFECTS: ReadonlySet<string> = new Set([
  ...CHANGES_CONDITION,
  ...MOVES_INPUT,
  ...ENDS_SCAN,
  ...SWITCHES_BUFFER,
]);

export const PRINTS = ['ECHO', 'printf', 'puts', 'putchar', 'cout', 'stdout', 'yyout'];
