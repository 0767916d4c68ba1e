// A forgiving precedence parser. What it cannot place becomes an opaque expression, whose value is unknown.

import { afterBrackets, type Lexeme } from '../tokens';
import { exactly, UNKNOWN, type Value } from '../values';
import { bytesOfLiteral, literalValue } from './constants';
import type { Cursor } from './cursor';
import { readDeclarator, readSpecifiers } from './declarations';
import { readStatement } from './statements';
import type { Expression } from './tree';
import { argumentsEnd, BASE_WORDS, pathEnd, startsCast, STATEMENT_WORDS } from './types';

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >= instanceof', '<< >> >>>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((op) => [op, i + 1] as const)));
const ASSIGNMENTS = new Set(['', '<<', '>>', '>>>', ...'-+*/%&|^'].map((op) => `${op}=`));
const SPELLED_OUT = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['not', '!'],
]);

const constant = (at: Lexeme, value: Value): Expression => ({ kind: 'constant', at, value });

export function readExpression(cursor: Cursor): Expression {
  const depth = cursor.deepen();
  let left = readAssignment(cursor);
  for (; cursor.take(','); cursor.deepen())
    left = { kind: 'binary', at: left.at, op: ',', left, right: readAssignment(cursor) };
  return cursor.rise(depth, left);
}

export function readAssignment(cursor: Cursor): Expression {
  const from = cursor.at;
  const depth = cursor.deepen();
  const left = readBinary(cursor, 1);
  const { at } = left;
  const op = cursor.peek();
  if (op === '?') {
    const test = { expression: left, tokens: cursor.tokens.slice(from, cursor.at++) };
    const yes = readExpression(cursor);
    cursor.take(':');
    return cursor.rise(depth, { kind: 'ternary', at, test, yes, no: readAssignment(cursor) });
  }
  if (!ASSIGNMENTS.has(op)) return cursor.rise(depth, left);
  cursor.at++;
  return cursor.rise(depth, {
    kind: 'assign',
    at,
    target: left,
    op: op.slice(0, -1) || undefined,
    value: readAssignment(cursor),
  });
}

function readBinary(cursor: Cursor, lowest: number): Expression {
  for (let left = readUnary(cursor); ; cursor.deepen()) {
    const written = cursor.peek();
    if (written === ')' || written === ';' || written === ',') return left;
    const op = SPELLED_OUT.get(written) ?? written;
    const level = PRECEDENCE.get(op) ?? 0;
    if (level < lowest) return left;
    cursor.at++;
    left = { kind: 'binary', at: left.at, op, left, right: readBinary(cursor, level + 1) };
  }
}

function readUnary(cursor: Cursor): Expression {
  const at = cursor.token;
  const op = cursor.peek() === 'not' ? '!' : cursor.peek();
  if (at.kind === 'name' && cursor.context.isPrefix(op))
    return { kind: 'call', at, name: op, operands: [readOperand(cursor)] };
  if (at.kind !== 'symbol' && op !== '!' && op !== 'sizeof' && op !== 'delete') return readPostfix(cursor);
  switch (op) {
    case '-':
    case '+':
    case '!':
    case '~':
    case '&':
    case 'sizeof':
      return { kind: 'unary', at, op, operand: readOperand(cursor) };
    case '*':
      return { kind: 'index', at, base: readOperand(cursor), index: constant(at, exactly(0)) };
    case '++':
    case '--':
      return { kind: 'assign', at, target: readOperand(cursor), op: op[0], value: constant(at, exactly(1)) };
    case 'delete':
      if (cursor.peek(1) === '[') cursor.at += 2;
      return { kind: 'opaque', at, operands: [readOperand(cursor)] };
    case '(': {
      if (!startsCast(cursor)) break;
      const end = afterBrackets(cursor.tokens, cursor.at++);
      const { type } = readDeclarator(cursor, readSpecifiers(cursor).type, false);
      cursor.at = end - 1;
      // A type with no operand is that of `sizeof`.
      if (cursor.tokens[cursor.at]?.text === ')' && isAfterSizeof(cursor, at))
        return (cursor.at++, { kind: 'cast', at, type, operand: constant(at, UNKNOWN) });
      return { kind: 'cast', at, type, operand: readOperand(cursor) };
    }
  }
  return readPostfix(cursor);
}

/** What follows the operator at the cursor. */
function readOperand(cursor: Cursor): Expression {
  cursor.at++;
  const depth = cursor.deepen();
  return cursor.rise(depth, readUnary(cursor));
}

function isAfterSizeof({ tokens, at }: Cursor, opener: Lexeme): boolean {
  return tokens[tokens.lastIndexOf(opener, at) - 1]?.text === 'sizeof';
}

function readPostfix(cursor: Cursor): Expression {
  for (let left = readPrimary(cursor); ; cursor.deepen()) {
    const op = cursor.peek();
    if (op === '(') left = callOf(left, readArguments(cursor));
    else if (op === '[') {
      cursor.at++;
      left = { kind: 'index', at: left.at, base: left, index: readExpression(cursor) };
      cursor.take(']');
    } else if (op === '++' || op === '--') {
      left = {
        kind: 'assign',
        at: left.at,
        target: left,
        op: op[0],
        value: constant(cursor.tokens[cursor.at++], exactly(1)),
        postfix: true,
      };
    } else if ((op === '.' || op === '->') && cursor.isName(1)) {
      const at = cursor.tokens[(cursor.at += 2) - 1];
      left =
        left.kind === 'name' && left.name === 'this'
          ? { kind: 'name', at, name: at.text }
          : { kind: 'member', at, base: left, name: at.text };
    } else return left;
  }
}

function callOf(callee: Expression, operands: readonly Expression[]): Expression {
  const { at } = callee;
  if (callee.kind === 'name' && !callee.variable)
    return { kind: 'call', at, name: callee.name, base: undefined, operands };
  if (callee.kind === 'member') return { kind: 'call', at, name: callee.name, base: callee.base, operands };
  return { kind: 'call', at, name: '', base: callee, operands };
}

/** Reads a list in parentheses or braces. */
export function readArguments(cursor: Cursor): Expression[] {
  const closer = cursor.tokens[cursor.at++].text === '(' ? ')' : '}';
  const operands: Expression[] = [];
  while (!cursor.done && !cursor.take(closer) && cursor.peek() !== ';' && cursor.peek() !== '}') {
    const { at } = cursor;
    if (!cursor.take(',')) operands.push(readAssignment(cursor));
    if (cursor.at === at) cursor.at++;
  }
  return operands;
}

function readPrimary(cursor: Cursor): Expression {
  const at = cursor.token;
  const text = cursor.peek();
  if (text === '(') return readParenthesised(cursor);
  if (text === '{') return { kind: 'list', at, operands: readArguments(cursor) };
  if (text === '[') return readLambda(cursor);
  if (text === '::' && cursor.isName(1)) return (cursor.at++, readName(cursor));
  if (cursor.done || at.kind === 'symbol' || at.kind === 'directive' || STATEMENT_WORDS.has(text))
    return { kind: 'opaque', at, operands: [] };
  if (at.kind === 'name') return readName(cursor);
  cursor.at++;
  if (at.kind !== 'string') return constant(at, literalValue(at, cursor.context.java));
  let bytes = bytesOfLiteral(text);
  for (; !cursor.done && cursor.token.kind === 'string'; cursor.at++) bytes += bytesOfLiteral(cursor.peek());
  return { kind: 'string', at, bytes };
}

function readName(cursor: Cursor): Expression {
  let at = cursor.token;
  if (at.text === 'new') return readCreation(cursor);
  if (BASE_WORDS.has(at.text) || (at.text.endsWith('_cast') && cursor.peek(1) === '<')) {
    if (!BASE_WORDS.has(at.text)) cursor.at += 2;
    const { type } = readDeclarator(cursor, readSpecifiers(cursor).type, false);
    cursor.take('>');
    return {
      kind: 'cast',
      at,
      type,
      operand: cursor.peek() === '(' ? readParenthesised(cursor) : constant(at, UNKNOWN),
    };
  }
  const first = at;
  for (cursor.at++; ; at = cursor.tokens[(cursor.at += 2) - 1]) {
    const end = cursor.peek() === '<' && !cursor.isValue(at.text) ? argumentsEnd(cursor, 0) : undefined;
    if (end && (cursor.peek(end) === '(' || cursor.peek(end) === '::')) cursor.at += end;
    if (cursor.peek() !== '::' || !cursor.isName(1)) break;
  }
  return { kind: 'name', at, name: at.text, variable: at === first ? cursor.variable(at.text) : undefined };
}

function readCreation(cursor: Cursor): Expression {
  const at = cursor.tokens[cursor.at++];
  const path = pathEnd(cursor);
  cursor.at += path?.end ?? 0;
  while (cursor.take('*') || (cursor.peek() === '[' && (cursor.skipBrackets(), true)));
  const operands = cursor.peek() === '(' || cursor.peek() === '{' ? readArguments(cursor) : [];
  if (cursor.peek() === '{') cursor.skipBrackets();
  return { kind: 'call', at, name: path?.last ?? '', operands, creates: true };
}

function readLambda(cursor: Cursor): Expression {
  const at = cursor.token;
  cursor.skipBrackets();
  if (cursor.peek() === '(') cursor.skipBrackets();
  while (!cursor.done && !/^[{;,)=}]$/.test(cursor.peek())) cursor.at++;
  return { kind: 'opaque', at, operands: [], body: cursor.peek() === '{' ? readStatement(cursor) : undefined };
}

function readParenthesised(cursor: Cursor): Expression {
  const at = cursor.token;
  cursor.at++;
  const inner: Expression =
    cursor.peek() === '{'
      ? { kind: 'opaque', at, operands: [], body: readStatement(cursor) }
      : readToParenthesis(cursor);
  cursor.take(')');
  return at.alias ? { kind: 'unary', at, op: 'named', operand: inner } : inner;
}

/** An expression and whatever else stands before the closing parenthesis, which makes it opaque. */
export function readToParenthesis(cursor: Cursor): Expression {
  const operands = [readExpression(cursor)];
  let whole = true;
  while (!cursor.done && !/^[);{}]$/.test(cursor.peek())) {
    const { at } = cursor;
    whole = false;
    operands.push(readExpression(cursor));
    if (cursor.at === at) cursor.at++;
  }
  return whole ? operands[0] : { kind: 'opaque', at: operands[0].at, operands };
}
