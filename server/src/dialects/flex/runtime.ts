// The names that flex gives to the code of a spec, and the code that it wraps actions in.

import type { Builtin, Operation, Query, Runtime } from '../../actions/runtime';

const CALLS: Readonly<Partial<Record<Operation | Query, string>>> = {
  push: 'yy_push_state',
  pop: 'yy_pop_state',
  top: 'yy_top_state',
  less: 'yyless',
  more: 'yymore',
  unput: 'unput yyunput',
  input: 'input yyinput',
  setLineStart: 'yy_set_bol',
  buffer:
    'yy_switch_to_buffer yypush_buffer_state yypop_buffer_state yy_scan_string yy_scan_bytes yy_scan_buffer yyrestart yy_flush_buffer yyset_in switch_streams',
  abort: 'YY_FATAL_ERROR yy_fatal_error LexerError',
  scan: 'yylex',
  parse: 'yyparse',
  print: 'LexerOutput',
  text: 'YYText yyget_text',
  length: 'YYLeng yyget_leng',
  lineStart: 'YY_AT_BOL',
  extra: 'yyget_extra',
};

const NAMES: Readonly<Partial<Record<Operation | Query, string>>> = {
  reject: 'REJECT',
  buffer: 'YY_FLUSH_BUFFER YY_NEW_FILE',
  print: 'ECHO',
  text: 'yytext',
  length: 'yyleng',
  condition: 'YY_START YYSTATE',
  depth: 'yy_start_stack_ptr',
  extra: 'yyextra',
};

const PREDEFINED = `#define FLEX_SCANNER
#define YY_FLEX_MAJOR_VERSION 2
#define YY_FLEX_MINOR_VERSION 6
#define YY_FLEX_SUBMINOR_VERSION 4
#define FLEX_BETA
#define YY_NULL 0
#define __STDC__ 1
`;

const DEFAULTS = `#define ECHO ECHO
#define YY_BREAK break;
#define YY_USER_ACTION
#define YY_USER_INIT
#define yyterminate() return YY_NULL
`;

/** With `%option prefix`, code may use either spelling of a name. */
export function flexRuntime(prefix: string, cxx: boolean): Runtime {
  const builtins = new Map<string, Builtin>([['BEGIN', { meaning: 'begin', form: 'prefix' }]]);
  for (const [table, form] of [
    [CALLS, 'call'],
    [NAMES, 'name'],
  ] as const) {
    for (const [meaning, names] of Object.entries(table)) {
      for (const name of names.split(' ')) {
        const builtin = { meaning: meaning as Builtin['meaning'], form };
        builtins.set(name, builtin).set(
          name.replace(/^yy/, () => prefix),
          builtin,
        );
      }
    }
  }
  return {
    java: false,
    builtins,
    predefined: { text: PREDEFINED + (cxx ? '#define __cplusplus 201703L\n' : '') },
    defaults: { text: DEFAULTS },
    firstCall: { text: 'YY_USER_INIT;' },
    beforeAction: { text: 'YY_USER_ACTION' },
    afterAction: { text: 'YY_BREAK' },
    defaultAction: { text: 'ECHO;' },
    isInternal: (name) =>
      /^(?:yyin|yy_(?:start|c_buf_p|hold_char|cp|bp|n_chars|init|start_stack_ptr|at_bol|more_flag))$/.test(name),
  };
}
