// The names of types. They matter where they change a value: `unsigned char c = -1`.

import type { Cursor } from './cursor';
import type { Type } from './tree';

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const QUALIFIERS =
  words(`const constexpr explicit extern final friend inline mutable private protected public register restrict
  static synchronized thread_local transient typedef typename virtual volatile __extension__ __inline __inline__ __restrict`);
export const BASE_WORDS = words('auto bool boolean char double float int long short signed unsigned void _Bool');
export const TAG_WORDS = words('class enum interface struct union');
export const STATEMENT_WORDS = words(
  'break case catch continue default do else for goto if return switch throw try while',
);
const OPERATOR_WORDS = words('delete instanceof new sizeof');

export const UNKNOWN_TYPE: Type = { kind: 'unknown' };

const LIBRARY_TYPES: readonly (readonly [RegExp, Type['kind']])[] = [
  [/^(?:u_?int8_t|u_char|YY_CHAR)$/, 'byte'],
  [/^(?:(?:yy_)?size_t|u_?int(?:32|64|ptr|max)_t)$/, 'unsigned'],
  [/^(?:ssize_t|ptrdiff_t|int(?:32|64|ptr|max)_t)$/, 'int'],
  [/^(?:string|String)$/, 'string'],
  [/^(?:stack|vector|\w*Stack|\w*Deque|LinkedList)$/, 'stack'],
];

export function typeNamed(cursor: Cursor, name: string): Type | undefined {
  const kind = LIBRARY_TYPES.find(([names]) => names.test(name))?.[1];
  return cursor.type(name) ?? (kind && { kind });
}

export function typeOfWords(base: readonly string[], java: boolean): Type {
  const has = (word: string): boolean => base.includes(word);
  if (has('char') && !java) return { kind: has('unsigned') ? 'byte' : 'char' };
  if (has('float') || has('double')) return { kind: 'real' };
  if (has('bool') || has('boolean') || has('_Bool')) return { kind: 'bool' };
  if (has('short')) return { kind: 'short' };
  if (has('auto') || has('void')) return UNKNOWN_TYPE;
  return { kind: has('unsigned') ? 'unsigned' : 'int' };
}

export function isTypeWord(word: string): boolean {
  return BASE_WORDS.has(word) || QUALIFIERS.has(word) || TAG_WORDS.has(word);
}

export function isPlainName(cursor: Cursor, ahead: number): boolean {
  const word = cursor.peek(ahead);
  return cursor.isName(ahead) && !STATEMENT_WORDS.has(word) && !OPERATOR_WORDS.has(word);
}

/** How far past the cursor a name such as `std::map<int, T>::iterator` ends, and its last part. */
export function pathEnd(cursor: Cursor, from = 0): { end: number; last: string } | undefined {
  for (let at = from + Number(cursor.peek(from) === '::'); isPlainName(cursor, at); at++) {
    const last = cursor.peek(at++);
    at = argumentsEnd(cursor, at) ?? at;
    const separator = cursor.peek(at);
    if (separator !== '::' && !(separator === '.' && cursor.context.java)) return { end: at, last };
  }
  return undefined;
}

/** The end of the template arguments that begin here, if they can be nothing else. */
export function argumentsEnd(cursor: Cursor, from: number): number | undefined {
  if (cursor.peek(from) !== '<') return undefined;
  for (let at = from, depth = 0; at < from + 60; at++) {
    const text = cursor.peek(at);
    if (text === '<') depth++;
    else if (/^>+$/.test(text)) depth -= text.length;
    else if (!/^(?:\w+|::|[,*&?.[\]])$/.test(text)) return undefined;
    if (depth <= 0) return at + 1;
  }
  return undefined;
}

export function startsDeclaration(cursor: Cursor): boolean {
  const word = cursor.peek();
  if (isTypeWord(word)) return !BASE_WORDS.has(word) || cursor.peek(1) !== '(' || cursor.peek(2) === '*';
  const path = cursor.isValue(word) ? undefined : pathEnd(cursor);
  if (!path) return false;
  let at = path.end;
  while (cursor.peek(at) === '[' && cursor.peek(at + 1) === ']') at += 2;
  while (/^(?:\*|&&?|const)$/.test(cursor.peek(at))) at++;
  if (!isPlainName(cursor, at)) return false;
  // After a macro that we cannot see, a statement looks like a declaration: `TRACE yy_pop_state();`, `TRACE n = 0;`.
  if (at === 1 && cursor.isValue(cursor.peek(1)) && !typeNamed(cursor, word) && word === word.toUpperCase())
    return false;
  return cursor.isName(at + 1) ? !cursor.context.isValue(cursor.peek(at)) : /^[=;,[({:)]$/.test(cursor.peek(at + 1));
}

/** Whether the parenthesis at the cursor opens a cast. */
export function startsCast(cursor: Cursor): boolean {
  const word = cursor.peek(1);
  if (isTypeWord(word)) return !BASE_WORDS.has(word) || cursor.peek(2) !== '(';
  const path = cursor.isValue(word) ? undefined : pathEnd(cursor, 1);
  if (!path) return false;
  let at = path.end;
  while (/^(?:\*|&|const)$/.test(cursor.peek(at))) at++;
  if (cursor.peek(at) !== ')') return false;
  const next = cursor.tokens[cursor.at + at + 1];
  const beforeOperand = next && (next.kind === 'symbol' ? /^[&!~]$/.test(next.text) : !STATEMENT_WORDS.has(next.text));
  return at > path.end || beforeOperand || typeNamed(cursor, path.last) !== undefined;
}
