import { afterBrackets, type Lexeme } from '../tokens';
import { calculate, exactly, type Value } from '../values';
import { constantValue } from './constants';
import type { Cursor } from './cursor';
import { readArguments, readAssignment, readExpression } from './expressions';
import type { Expression, Type, Variable } from './tree';
import {
  argumentsEnd,
  BASE_WORDS,
  isPlainName,
  isTypeWord,
  pathEnd,
  QUALIFIERS,
  TAG_WORDS,
  typeNamed,
  typeOfWords,
  UNKNOWN_TYPE,
} from './types';

export interface Specifiers {
  readonly type: Type;
  readonly words: ReadonlySet<string>;
}

export interface Declarator {
  /** Absent for a parameter without a name, and in a cast. */
  readonly at?: Lexeme;
  /** Whether the name has a class before it. */
  readonly qualified: boolean;
  readonly type: Type;
  /** Set for a function. */
  readonly parameters?: readonly Declarator[];
  readonly initial?: Expression;
}

/** Reads what the declarators of a declaration share. Tags and enumerators in it are declared. */
export function readSpecifiers(cursor: Cursor): Specifiers {
  const words = new Set<string>();
  const base: string[] = [];
  let type: Type | undefined;
  for (skipAttributes(cursor); !cursor.done; skipAttributes(cursor)) {
    const word = cursor.peek();
    if (QUALIFIERS.has(word) || BASE_WORDS.has(word)) {
      if (QUALIFIERS.has(word)) words.add(word);
      else base.push(word);
      cursor.at += cursor.tokens[cursor.at + 1]?.kind === 'string' ? 2 : 1;
    } else if (TAG_WORDS.has(word)) type = readTagged(cursor);
    else {
      const path = type || base.length > 0 ? undefined : pathEnd(cursor);
      // A function may leave its type out.
      if (!path || (cursor.peek(path.end) === '(' && cursor.peek(path.end + 1) !== '*')) break;
      if (words.size > 0 && /^[=;,]$/.test(cursor.peek(path.end)) && !words.has('const')) break;
      type = typeNamed(cursor, path.last) ?? UNKNOWN_TYPE;
      cursor.at += path.end;
    }
  }
  type = base.length > 0 || !type ? typeOfWords(base, cursor.context.java) : type;
  for (; cursor.peek() === '[' && cursor.peek(1) === ']'; cursor.at += 2) type = { kind: 'array', element: type };
  return { type: words.has('const') || words.has('constexpr') ? { ...type, constant: true } : type, words };
}

function skipAttributes(cursor: Cursor): void {
  for (;;) {
    const word = cursor.peek();
    if (word === '[' && cursor.peek(1) === '[') cursor.skipBrackets();
    else if (word === '@' || word === '__attribute__' || word === '__declspec' || word === 'alignas') {
      cursor.at += word === '@' ? 2 : 1;
      if (cursor.peek() === '(') cursor.skipBrackets();
    } else if (word === 'template') cursor.at += argumentsEnd(cursor, 1) ?? 1;
    else return;
  }
}

function readTagged(cursor: Cursor): Type {
  const isEnum = cursor.tokens[cursor.at++].text === 'enum';
  if (isEnum && TAG_WORDS.has(cursor.peek())) cursor.at++;
  const isUnion = cursor.tokens[cursor.at - 1].text === 'union';
  skipAttributes(cursor);
  const path = pathEnd(cursor);
  cursor.at += path?.end ?? 0;
  if (/^(?::|final|extends|implements)$/.test(cursor.peek()))
    while (!cursor.done && !/^[{;]$/.test(cursor.peek())) cursor.at++;
  if (cursor.peek() !== '{') return (path && cursor.type(`struct ${path.last}`)) ?? UNKNOWN_TYPE;
  const end = afterBrackets(cursor.tokens, cursor.at++);
  const depth = cursor.deepen();
  const fields = isEnum ? readEnumerators(cursor, end - 1) : readFields(cursor, end - 1);
  cursor.at = end;
  const isOverlaid = isUnion || (!isEnum && !fields);
  const type: Type = isEnum
    ? UNKNOWN_TYPE
    : isOverlaid
      ? { kind: 'unknown', overlaid: true }
      : { kind: 'record', fields };
  if (path) cursor.own.types.set(`struct ${path.last}`, type).set(path.last, type);
  return cursor.rise(depth, type);
}

function readEnumerators(cursor: Cursor, end: number): undefined {
  const valueOf = (name: string): Value => {
    const initial = cursor.variable(name)?.initial;
    return initial?.kind === 'constant' ? initial.value : cursor.context.constantOf(name);
  };
  for (let value = exactly(-1); cursor.at < end && cursor.isName(); cursor.take(',')) {
    const at = cursor.tokens[cursor.at++];
    if (cursor.peek() === '(') cursor.skipBrackets();
    value = cursor.take('=') ? constantValue(readAssignment(cursor), valueOf) : calculate('+', value, exactly(1));
    // A number that the build decides leaves the name as sure as it was.
    const named = { number: value.doubt ? undefined : value.number, symbol: at.text };
    cursor.declare({
      name: at.text,
      key: at.text,
      at,
      type: { kind: 'int', constant: true },
      storage: 'enumerator',
      initial: { kind: 'constant', at, value: named },
    });
  }
  return undefined;
}

/** Nothing if a union without a name lies among them. */
function readFields(cursor: Cursor, end: number): Variable[] | undefined {
  const fields: Variable[] = [];
  while (cursor.at < end) {
    const from = cursor.at;
    if (cursor.peek(1) === ':' && QUALIFIERS.has(cursor.peek())) cursor.at += 2;
    for (const { at, type, parameters, initial } of readDeclarators(cursor, readSpecifiers(cursor).type, true))
      if (!at && type.overlaid) return undefined;
      else if (at && !parameters)
        fields.push({ name: at.text, key: `.${at.text}`, at, type, storage: 'global', initial });
    while (cursor.at < end && !/^[;{]$/.test(cursor.peek())) cursor.at++;
    if (cursor.peek() === '{') cursor.skipBrackets();
    else if (!cursor.take(';') && cursor.at === from) cursor.at++;
  }
  return fields;
}

/** Where `functions` cannot be declared, `T x(1)` is a variable with a constructor. */
export function readDeclarators(cursor: Cursor, base: Type, functions: boolean): Declarator[] {
  const declarators = [];
  do declarators.push(readInitialised(cursor, readDeclarator(cursor, base, functions)));
  while (cursor.take(','));
  return declarators;
}

export function readInitialised(cursor: Cursor, declarator: Declarator): Declarator {
  if (declarator.parameters) return declarator;
  const at = cursor.token;
  if (cursor.take('=') || cursor.peek() === '{') return { ...declarator, initial: readAssignment(cursor) };
  if (cursor.peek() === '(') return { ...declarator, initial: { kind: 'opaque', at, operands: readArguments(cursor) } };
  if (cursor.peek() !== ':' || cursor.tokens[cursor.at + 1]?.kind !== 'number') return declarator;
  // A bit field.
  cursor.at += 2;
  return { ...declarator, type: { kind: 'real' } };
}

export function readDeclarator(cursor: Cursor, base: Type, functions: boolean): Declarator {
  let type = base;
  for (; /^(?:\*|&&?|\.\.\.)$/.test(cursor.peek()) || QUALIFIERS.has(cursor.peek()); cursor.at++) {
    if (cursor.peek() === '*') type = { kind: 'pointer', element: type };
    else if (cursor.peek()[0] === '&') type = { ...type, reference: true };
  }
  if (cursor.peek() === '(' && cursor.peek(1) === '*') {
    const at = cursor.isName(2) ? cursor.tokens[cursor.at + 2] : undefined;
    while (cursor.peek() === '(') cursor.skipBrackets();
    return { at, qualified: false, type: { kind: 'pointer', element: UNKNOWN_TYPE } };
  }
  let at: Lexeme | undefined;
  let qualified = false;
  for (; isPlainName(cursor, 0) && !at; qualified ||= !at) {
    at = cursor.tokens[cursor.at++];
    if (
      cursor.take('::') ||
      (functions && cursor.isName() && cursor.peek(1) === '(' && at.text === at.text.toUpperCase())
    )
      at = undefined;
  }
  const lengths: (Expression | undefined)[] = [];
  for (; cursor.take('['); cursor.take(']')) lengths.push(cursor.peek() === ']' ? undefined : readExpression(cursor));
  for (const length of lengths.reverse()) type = { kind: 'array', element: type, length, constant: type.constant };
  if (functions && cursor.peek() === '(') return { at, qualified, type, parameters: readParameters(cursor) };
  // Attributes, as keywords or as macros that we cannot see.
  while (at && isPlainName(cursor, 0) && /^(?:[(;=,)]|)$/.test(cursor.peek(1)) && !cursor.isValue(cursor.peek())) {
    cursor.at++;
    if (cursor.peek() === '(') cursor.skipBrackets();
  }
  return { at, qualified, type };
}

function readParameters(cursor: Cursor): Declarator[] {
  const end = afterBrackets(cursor.tokens, cursor.at++);
  const depth = cursor.deepen();
  const parameters: Declarator[] = [];
  if (cursor.peek() === 'void' && cursor.peek(1) === ')') cursor.at++;
  while (cursor.at < end - 1) {
    // A name alone is a parameter in the old style, or a type that nothing uses.
    const bare = isPlainName(cursor, 0) && !isTypeWord(cursor.peek()) && /^[,)]$/.test(cursor.peek(1));
    const type = bare ? UNKNOWN_TYPE : readSpecifiers(cursor).type;
    const parameter = readInitialised(cursor, readDeclarator(cursor, type, false));
    parameters.push(
      parameter.type.kind === 'array' ? { ...parameter, type: { ...parameter.type, kind: 'pointer' } } : parameter,
    );
    while (cursor.at < end - 1 && !cursor.take(',')) cursor.at++;
  }
  cursor.at = end;
  return cursor.rise(depth, parameters);
}

/** Enters the variable or type that a declarator names into the cursor's scope. */
export function declareVariable(
  cursor: Cursor,
  { words }: Specifiers,
  { at, type, initial }: Declarator,
): Variable | undefined {
  if (!at) return undefined;
  const name = at.text;
  if (words.has('typedef')) return void cursor.own.types.set(name, type);
  let { storage } = cursor;
  if (words.has('extern')) storage = 'extern';
  else if (words.has('static') || words.has('private')) storage = 'static';
  const prefix = storage === 'local' ? cursor.unit : cursor.unit && storage !== 'extern' && `static ${cursor.unit}`;
  const key = prefix ? `${prefix}:${name}` : name;
  // A final object can still change, but the variable cannot.
  const isFinal = words.has('final') && type.kind !== 'stack' && type.kind !== 'array' && type.kind !== 'unknown';
  return cursor.declare({ name, key, at, type: isFinal ? { ...type, constant: true } : type, storage, initial });
}
