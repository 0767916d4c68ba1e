// What a scanner generator gives to the code of a spec. The reader knows these operations, and no generator's names.

import type { Code } from './tokens';

/** What code can do, as bits. */
export const Does = {
  begin: 1 << 0,
  push: 1 << 1,
  pop: 1 << 2,
  /** Looks at the stack of conditions, which must not be empty. */
  top: 1 << 3,
  /** Keeps so many characters of the text. */
  less: 1 << 4,
  /** Gives so many characters of the text back. */
  pushback: 1 << 5,
  more: 1 << 6,
  reject: 1 << 7,
  unput: 1 << 8,
  input: 1 << 9,
  setLineStart: 1 << 10,
  /** Changes the input, or the scanner's own variables. */
  buffer: 1 << 11,
  abort: 1 << 12,
  /** Runs the scanner for a token, or a parser for all of them. */
  scan: 1 << 13,
  parse: 1 << 14,
  print: 1 << 15,
  /** Calls a function that is neither here nor in the C library. */
  unseen: 1 << 16,
  /** Uses a macro that we cannot see, and whose name says that it returns or changes the scan. */
  hidden: 1 << 17,
  return: 1 << 18,
  /** Returns something other than the end of input. */
  yield: 1 << 19,
  break: 1 << 20,
  continue: 1 << 21,
  goto: 1 << 22,
  /** Assigns or calls, apart from the generator's operations. */
  work: 1 << 23,
  readText: 1 << 24,
  /** Uses any macro that we cannot see as a statement. */
  macro: 1 << 25,
  /** May write a variable of its own. */
  local: 1 << 26,
  /** Chooses among named constants, such as tokens or conditions. */
  names: 1 << 27,
  /** Returns the 0 that ends the input. */
  end: 1 << 28,
} as const;

export const SWITCHES = Does.begin | Does.push | Does.pop;
export const MOVES_INPUT =
  Does.less | Does.pushback | Does.more | Does.reject | Does.unput | Does.input | Does.setLineStart;
/** All that changes how the scan goes on. */
export const ACTS = SWITCHES | MOVES_INPUT | Does.top | Does.buffer | Does.abort | Does.scan | Does.parse | Does.hidden;
export const EXITS = Does.return | Does.break | Does.continue | Does.goto;

export type Operation =
  | 'begin'
  | 'push'
  | 'pop'
  | 'top'
  | 'less'
  | 'pushback'
  | 'more'
  | 'reject'
  | 'unput'
  | 'input'
  | 'setLineStart'
  | 'buffer'
  | 'abort'
  | 'scan'
  | 'parse'
  | 'print';

/** What code can ask of the scanner without changing it. `depth` is that of the stack, and `extra` the user's data. */
export type Query = 'text' | 'character' | 'length' | 'condition' | 'lineStart' | 'depth' | 'extra';

export interface Builtin {
  readonly meaning: Operation | Query;
  /** How it is written: as a function, as a name alone, or before its operand. */
  readonly form: 'call' | 'name' | 'prefix';
}

export interface Runtime {
  readonly java: boolean;
  readonly builtins: ReadonlyMap<string, Builtin>;
  /** Directives that the generator writes before the spec's code, and macros that it supplies if the spec does not. */
  readonly predefined: Code;
  readonly defaults: Code;
  /** What runs on the first call of the scanner, before each action but those for the end of input, and after each action. */
  readonly firstCall: Code;
  readonly beforeAction: Code;
  readonly afterAction: Code;
  /** What runs when no rule matches. */
  readonly defaultAction: Code;
  /** Whether a variable is the generated scanner's own, so that writing it changes the scan. */
  isInternal(name: string): boolean;
}
