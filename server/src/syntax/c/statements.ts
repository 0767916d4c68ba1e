import { Cursor, TooDeep } from './cursor';
import { readAssignment, readCondition, readExpression } from './expressions';
import { type CToken, spelling } from './tokens';
import { SKIP, type Statement } from './tree';

/** Parses preprocessed code, whatever state it is in. Nothing comes back only if it nests too deeply. */
export function parseStatements(tokens: readonly CToken[]): Statement | undefined {
  const cursor = new Cursor(tokens);
  const body: Statement[] = [];
  try {
    while (!cursor.done) body.push(readStatement(cursor));
  } catch (error) {
    if (error instanceof TooDeep) return undefined;
    throw error;
  }
  return { kind: 'block', body };
}

/** It always takes at least one token. */
function readStatement(cursor: Cursor): Statement {
  return cursor.nested((): Statement => {
    const word = cursor.peek();
    const { at } = cursor;
    cursor.at++;
    switch (word) {
      case '{':
        return { kind: 'block', body: readBlock(cursor) };
      case 'if':
        return {
          kind: 'if',
          test: readCondition(cursor),
          yes: readBody(cursor),
          no: cursor.take('else') ? readBody(cursor) : SKIP,
        };
      case 'while':
        return { kind: 'loop', test: readCondition(cursor), testFirst: true, body: readBody(cursor), step: SKIP };
      case 'do': {
        const body = readBody(cursor);
        cursor.take('while');
        return ended(cursor, { kind: 'loop', test: readCondition(cursor), testFirst: false, body, step: SKIP });
      }
      case 'for':
        return readFor(cursor);
      case 'switch':
        return { kind: 'switch', test: readCondition(cursor), body: cursor.take('{') ? readBlock(cursor) : [] };
      case 'case':
      case 'default': {
        const expression = word === 'case' ? readAssignment(cursor) : undefined;
        cursor.take(':');
        return { kind: 'case', expression };
      }
      case 'return':
        return ended(cursor, {
          kind: 'return',
          expression: cursor.peek() === ';' ? undefined : readExpression(cursor, true),
        });
      case 'goto':
        readExpression(cursor);
        return ended(cursor, { kind: word });
      case 'break':
      case 'continue':
        return ended(cursor, { kind: word });
      case 'catch':
        cursor.skipBrackets();
        cursor.skipBrackets();
        return SKIP;
    }
    if (word === ';' || word === 'try' || cursor.take(':')) return SKIP;
    cursor.at = at;
    const expression = readExpression(cursor);
    if (cursor.at === at) cursor.at++;
    return ended(cursor, { kind: 'do', expression });
  });
}

function ended(cursor: Cursor, statement: Statement): Statement {
  cursor.take(';');
  return statement;
}

function readBody(cursor: Cursor): Statement {
  return cursor.done || cursor.peek() === '}' ? SKIP : readStatement(cursor);
}

function readBlock(cursor: Cursor): Statement[] {
  const body: Statement[] = [];
  while (!cursor.done && !cursor.take('}')) body.push(readStatement(cursor));
  return body;
}

function readFor(cursor: Cursor): Statement {
  cursor.take('(');
  const first: Statement = { kind: 'do', expression: readExpression(cursor, true) };
  // A range-based loop has no `;`, and so gets a test that nothing is known about.
  const endless = cursor.take(';') && cursor.peek() === ';';
  const { at } = cursor;
  const expression = endless ? ({ kind: 'constant', value: 1, text: '1' } as const) : readExpression(cursor, true);
  const test = { expression, text: spelling(cursor.tokens.slice(at, cursor.at)) || 'a for loop' };
  cursor.take(';');
  const step: Statement = { kind: 'do', expression: readExpression(cursor, true) };
  cursor.take(')');
  return { kind: 'block', body: [first, { kind: 'loop', test, testFirst: true, body: readBody(cursor), step }] };
}
