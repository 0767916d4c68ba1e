// What is known by name of the C library. None of it can touch the scanner. `run/library.ts` has the values.

import { INT_MAX, type Value } from './values';

export const LIBRARY_CONSTANTS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...Object.entries({
    true: 1,
    TRUE: 1,
    false: 0,
    FALSE: 0,
    NULL: 0,
    nullptr: 0,
    EXIT_SUCCESS: 0,
    EXIT_FAILURE: 1,
  }).map(([name, number]): [string, Value] => [name, { number }]),
  ...Object.entries({
    EOF: -1,
    YYEOF: 0,
    null: 0,
    ERANGE: 34,
    EINVAL: 22,
    EINTR: 4,
    ENOMEM: 12,
    UCHAR_MAX: 255,
    INT_MAX,
  }).map(([symbol, number]): [string, Value] => [symbol, { number, symbol }]),
]);

const PRINTING = /^(?:v?f?printf|f?puts|f?putc|putchar|fwrite|print(?:ln)?)$/;
const READING =
  /^(?:(?:str|mem)(?:n?(?:case|i)?cmp|n?len|r?chr|str|c?spn|pbrk|error)|ato(?:i|l|ll|f)|is(?:al(?:pha|num)|x?digit|space|upper|lower|punct|print|cntrl|graph|blank|ascii|atty)|to(?:upper|lower)|l?abs|free|assert|perror|fflush|f(?:open|close|ileno)|getenv|s?rand(?:om)?|pow|sqrt|string|gettext|_)$/;
const FILLING = /^(?:strn?(?:cpy|cat)|strlcpy|mem(?:cpy|move|set)|v?sn?printf|bzero|strtok|fgets|fread)$/;
const PARSING = /^(?:strto(?:u?ll?|l?d|f|[iu]max)|sscanf)$/;

export const isAllocator = (name: string): boolean => /alloc|(?:str|mem)n?dup$|(?:^|_)new(?:_|$)/.test(name);

export function isLibraryFunction(name: string): boolean {
  return (
    PRINTING.test(name) ||
    READING.test(name) ||
    FILLING.test(name) ||
    PARSING.test(name) ||
    /^(?:[mc]|re)alloc$|^strn?dup$/.test(name)
  );
}

/** Whether such a function may write where this argument points. */
export function libraryWrites(name: string, index: number): boolean {
  return FILLING.test(name) ? index === 0 : PARSING.test(name) && index > 0;
}

/** Whether it writes to the standard output. */
export function libraryPrints(name: string, operands: readonly string[]): boolean {
  return (
    PRINTING.test(name) && (!/^v?f|^putc$/.test(name) || operands.includes('stdout') || operands.includes('yyout'))
  );
}

export const ABORTING = /^(?:_?exit|_Exit|abort|(?:sig)?longjmp|errx?)$/;

/** The methods of strings and stacks that leave them as they are. */
export const READING_METHODS =
  /^(?:c_str|data|length|size|empty|isEmpty|top|peek|back|at|charAt|equals\w*|compare|substr(?:ing)?|(?:starts|ends)With|toString|str|r?find|indexOf|contains)$/;
