// A forgiving precedence parser. It needs no declarations: what it cannot place, such as the type in `int n = 0`, becomes
// one more operand of an opaque expression.

import type { Cursor } from './cursor';
import { constantValue, spelling } from './tokens';
import type { Expression } from './tree';

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((op) => [op, i + 1] as const)));
const ASSIGNMENT = /^(?:<<|>>|[-+*/%&|^])?=$/;
const TYPE = /^(?:(?:const|unsigned|signed|void|char|short|int|long|bool|\w+_t|struct \w+|enum \w+) ?)+[* ]*$/;
const STATEMENT_WORD = /^(?:return|if|else|while|for|do|switch|case|default|break|continue|goto)$/;
const ONE: Expression = { kind: 'constant', value: 1, text: '1' };

const operation = (op: string, ...operands: Expression[]): Expression => ({ kind: 'operation', op, operands });

/** Reads up to a `;`, a closing bracket or a keyword. Outside brackets, a `{` that follows no `=` ends it too. */
export function readExpression(cursor: Cursor, inBrackets = false): Expression {
  const parts = readList(cursor, inBrackets);
  return parts.length === 1 ? parts[0] : operation(parts.length === 0 ? 'opaque' : ',', ...parts.slice(0, 1000));
}

function readList(cursor: Cursor, inBrackets: boolean): Expression[] {
  const parts: Expression[] = [];
  while (!cursor.done && !/^[;)\]}]$/.test(cursor.peek()) && !STATEMENT_WORD.test(cursor.peek())) {
    if (cursor.peek() === '{' && !inBrackets && parts.length > 0 && parts[parts.length - 1].kind !== 'assign') break;
    const { at } = cursor;
    if (!cursor.take(',')) parts.push(readAssignment(cursor));
    if (cursor.at === at) cursor.at++;
  }
  return parts;
}

export function readAssignment(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const { at } = cursor;
    const left = readBinary(cursor, 1);
    const op = cursor.peek();
    if (op === '?') {
      const text = spelling(cursor.tokens.slice(at, cursor.at++));
      const yes = readAssignment(cursor);
      cursor.take(':');
      return { kind: 'ternary', operands: [left, yes, readAssignment(cursor)], text };
    }
    if (!ASSIGNMENT.test(op)) return left;
    cursor.at++;
    const right = readAssignment(cursor);
    return assignment(left, op === '=' ? right : operation(op.slice(0, -1), left, right), false);
  });
}

function assignment(target: Expression, value: Expression, postfix: boolean): Expression {
  return target.kind === 'name'
    ? { kind: 'assign', target: target.name, operands: [value], postfix }
    : operation('opaque', value);
}

function readBinary(cursor: Cursor, lowest: number): Expression {
  let left = readUnary(cursor);
  for (let level; (level = PRECEDENCE.get(cursor.peek()) ?? 0) >= lowest;) {
    const op = cursor.tokens[cursor.at++].text;
    cursor.deepen();
    left = operation(op, left, readBinary(cursor, level + 1));
  }
  return left;
}

function readUnary(cursor: Cursor): Expression {
  const op = cursor.peek();
  if (!/^(?:[-+!~*&]|\+\+|--|BEGIN)$/.test(op)) return readPostfix(cursor);
  cursor.at++;
  const operand = cursor.nested(() => readUnary(cursor));
  // BEGIN is a macro that ends in a multiplication, so it takes its operand with or without parentheses.
  if (op === 'BEGIN') return { kind: 'call', callee: op, operands: [operand] };
  return op.length === 2 ? assignment(operand, operation(op[0], operand, ONE), false) : operation(op, operand);
}

function readPostfix(cursor: Cursor): Expression {
  for (let left = readPrimary(cursor); ; cursor.deepen()) {
    const op = cursor.peek();
    if (cursor.take('(')) {
      const operands = readList(cursor, true);
      cursor.take(')');
      left =
        left.kind === 'name'
          ? { kind: 'call', callee: left.name, operands }
          : operation('opaque', left, ...operands.slice(0, 1000));
    } else if (cursor.take('[')) {
      left = operation('[]', left, readExpression(cursor, true));
      cursor.take(']');
    } else if (cursor.take('++') || cursor.take('--')) {
      left = assignment(left, operation(op[0], left, ONE), true);
    } else if ((op === '.' || op === '->' || op === '::') && cursor.tokens[cursor.at + 1]?.kind === 'name') {
      const { text, argument } = cursor.tokens[(cursor.at += 2) - 1];
      left = left.kind === 'name' ? { kind: 'name', name: left.name + op + text, argument } : operation('opaque', left);
    } else return left;
  }
}

function readPrimary(cursor: Cursor): Expression {
  const token = cursor.tokens[cursor.at];
  if (token?.text === '(') return readParenthesised(cursor);
  if (token?.text === '{') cursor.skipBrackets();
  if (!token || token.kind === 'symbol' || STATEMENT_WORD.test(token.text)) return operation('opaque');
  cursor.at++;
  if (token.kind !== 'name')
    return { kind: 'constant', value: token.kind === 'string' ? undefined : constantValue(token), text: token.text };
  if (!token.text.endsWith('_cast') || cursor.peek() !== '<')
    return { kind: 'name', name: token.text, argument: token.argument };
  while (!cursor.done && cursor.peek() !== '(') cursor.at++;
  return readParenthesised(cursor);
}

/** A cast is passed over. */
function readParenthesised(cursor: Cursor): Expression {
  const from = ++cursor.at;
  const inner = readExpression(cursor, true);
  const isType = cursor.at - from < 6 && TYPE.test(spelling(cursor.tokens.slice(from, cursor.at)));
  cursor.take(')');
  const next = cursor.tokens[cursor.at];
  const beforeOperand =
    inner.kind === 'name' && next !== undefined && next.kind !== 'symbol' && !STATEMENT_WORD.test(next.text);
  return isType || beforeOperand ? cursor.nested(() => readUnary(cursor)) : inner;
}

/** The expression in the parentheses after `if`, `while` or `switch`. It must end there, whatever follows. */
export function readCondition(cursor: Cursor): { expression: Expression; text: string } {
  cursor.take('(');
  const from = cursor.at;
  const expression = readExpression(cursor, true);
  const text = spelling(cursor.tokens.slice(from, cursor.at));
  cursor.take(')');
  return { expression, text };
}
