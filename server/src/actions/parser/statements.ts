import type { Lexeme } from '../tokens';
import { exactly } from '../values';
import { type Cursor, TooDeep } from './cursor';
import { declareVariable, readDeclarator, readInitialised, readSpecifiers } from './declarations';
import { readAssignment, readExpression, readToParenthesis } from './expressions';
import { childrenOf, type Expression, type Node, SKIP, type Statement, type Test } from './tree';
import { startsDeclaration } from './types';

/** Parses preprocessed code, whatever state it is in. */
export function readStatements(cursor: Cursor): Statement {
  const body: Statement[] = [];
  try {
    while (!cursor.done) body.push(readStatement(cursor));
  } catch (error) {
    if (error instanceof TooDeep)
      return { kind: 'disputed', reason: 'its code nests too deeply to be followed', body: SKIP };
    throw error;
  }
  return blockOf(body);
}

/** A label must stay in a block, where a jump can find it. */
function blockOf(body: readonly Statement[]): Statement {
  return body.length === 1 && body[0].kind !== 'label' ? body[0] : { kind: 'block', body };
}

/** It always takes at least one token. */
export function readStatement(cursor: Cursor): Statement {
  const depth = cursor.deepen();
  const at = cursor.tokens[cursor.at++];
  const statement = readAfterKeyword(cursor, at);
  if (statement) return cursor.rise(depth, statement);
  cursor.at--;
  return cursor.rise(depth, readSimple(cursor));
}

function readAfterKeyword(cursor: Cursor, at: Lexeme): Statement | undefined {
  switch (at.text) {
    case ';':
      return SKIP;
    case '{':
      return blockOf(readBlock(cursor));
    case 'if':
      return {
        kind: 'if',
        test: readTest(cursor),
        yes: readBody(cursor),
        no: cursor.take('else') ? readBody(cursor) : SKIP,
      };
    case 'while':
      return { kind: 'loop', test: readTest(cursor), testFirst: true, body: readBody(cursor), step: SKIP };
    case 'do': {
      const body = readBody(cursor);
      cursor.take('while');
      return ended(cursor, { kind: 'loop', test: readTest(cursor), testFirst: false, body, step: SKIP });
    }
    case 'for':
      return cursor.inBlock(() => readFor(cursor, at));
    case 'switch':
      return readSwitch(cursor);
    case 'case':
    case 'default': {
      let expression = at.text === 'case' ? readAssignment(cursor) : undefined;
      if (cursor.peek() !== ':') expression = { kind: 'opaque', at, operands: [] };
      while (!cursor.done && !cursor.take(':') && !cursor.take('->')) cursor.at++;
      return { kind: 'case', expression };
    }
    case 'return': {
      const expression = cursor.peek() === ';' || cursor.done ? undefined : readToParenthesis(cursor);
      return ended(cursor, { kind: 'return', expression, result: resultKey(cursor.unit), at });
    }
    case 'throw':
      readExpression(cursor);
      return ended(cursor, { kind: 'throw', at });
    case 'goto':
    case 'break':
    case 'continue': {
      // Java's labelled jumps are as unknown as a goto to a label that is not there.
      const label = cursor.isName() ? cursor.tokens[cursor.at++].text : undefined;
      if (at.text === 'goto') return ended(cursor, { kind: 'goto', label: label ?? '' });
      return ended(cursor, label ? { kind: 'goto', label: '' } : { kind: at.text, at });
    }
    case 'try':
      return readTry(cursor, at);
  }
  return at.kind === 'name' && cursor.take(':') ? { kind: 'label', label: at.text } : undefined;
}

export const resultKey = (unit: string): string => `${unit}:return`;

function readSimple(cursor: Cursor): Statement {
  const from = cursor.at;
  if (startsDeclaration(cursor)) {
    const specifiers = readSpecifiers(cursor);
    const body: Statement[] = [];
    // Each declarator sees those before it.
    do {
      const declarator = readInitialised(cursor, readDeclarator(cursor, specifiers.type, false));
      const variable = declareVariable(cursor, specifiers, declarator);
      if (variable) body.push({ kind: 'declare', variable });
    } while (cursor.take(','));
    if (cursor.at > from) return ended(cursor, blockOf(body));
  }
  const expression = readExpression(cursor);
  if (cursor.at === from) cursor.at++;
  // A call before a brace is a macro that we cannot see, and most likely a loop.
  if (expression.kind === 'call' && cursor.peek() === '{' && !cursor.isValue(expression.name)) {
    const test = { expression, tokens: cursor.tokens.slice(from, cursor.at) };
    return { kind: 'loop', test, testFirst: true, body: readBody(cursor), step: SKIP };
  }
  return ended(cursor, { kind: 'do', expression });
}

function ended(cursor: Cursor, statement: Statement): Statement {
  cursor.take(';');
  return statement;
}

function readBody(cursor: Cursor): Statement {
  return cursor.done || cursor.peek() === '}' ? SKIP : readStatement(cursor);
}

function readBlock(cursor: Cursor): Statement[] {
  return cursor.inBlock(() => {
    const body: Statement[] = [];
    while (!cursor.done && !cursor.take('}')) body.push(readStatement(cursor));
    return body;
  });
}

/** The expression in the parentheses after `if`, `while` or `switch`. */
function readTest(cursor: Cursor): Test {
  const inMacro = cursor.token.expanded;
  cursor.take('(');
  const from = cursor.at;
  const expression = readToParenthesis(cursor);
  const tokens = cursor.tokens.slice(from, cursor.at);
  cursor.take(')');
  return { expression, tokens, inMacro };
}

function readFor(cursor: Cursor, at: Lexeme): Statement {
  cursor.take('(');
  const first = cursor.done || cursor.take(';') ? SKIP : readSimple(cursor);
  const overRange = cursor.take(':');
  const from = cursor.at;
  const written: Expression =
    cursor.peek() === ';' ? { kind: 'constant', at, value: exactly(1) } : readToParenthesis(cursor);
  const test: Test = {
    expression: overRange ? { kind: 'opaque', at, operands: [written] } : written,
    tokens: cursor.tokens.slice(from, cursor.at),
  };
  cursor.take(';');
  const step: Statement = cursor.peek() === ')' ? SKIP : { kind: 'do', expression: readToParenthesis(cursor) };
  cursor.take(')');
  return { kind: 'block', body: [first, { kind: 'loop', test, testFirst: true, body: readBody(cursor), step }] };
}

function readSwitch(cursor: Cursor): Statement {
  const test = readTest(cursor);
  const body = cursor.take('{') ? readBlock(cursor) : [readBody(cursor)];
  const statement: Statement = { kind: 'switch', test, body };
  const hidesCase = (each: Node): boolean =>
    each.kind !== 'switch' && childrenOf(each).some((child) => child.kind === 'case' || hidesCase(child));
  return body.some(hidesCase)
    ? { kind: 'disputed', reason: 'a case lies inside another statement', body: statement, rivals: statement }
    : statement;
}

function readTry(cursor: Cursor, at: Lexeme): Statement {
  if (cursor.peek() === '(') cursor.skipBrackets();
  const body = readBody(cursor);
  const handlers: Statement[] = [];
  while (cursor.take('catch')) {
    if (cursor.peek() === '(') cursor.skipBrackets();
    handlers.push(readBody(cursor));
  }
  const statement: Statement = { kind: 'try', body, handlers: { kind: 'block', body: handlers }, at };
  if (!cursor.take('finally')) return statement;
  const last = readBody(cursor);
  return { kind: 'disputed', reason: 'a finally block is not followed', body: statement, rivals: last };
}
