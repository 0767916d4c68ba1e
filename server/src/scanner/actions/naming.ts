// Tokens are named as their authors name them.

import { type Expression, lastPart, type Statement } from '../../syntax/c/tree';
import { symbolOfByte } from '../tokens';
import type { Value } from './values';

/** The name of what looks like a constant: `ID`, `yIF` or `token::ID`, but not `kind` or `self->Kind`. */
export function constantSymbol({ name, argument }: Expression & { kind: 'name' }): string | undefined {
  const isField = /\.|->/.test(name);
  const isLocal =
    /^(?:[a-z][a-z\d]*|yy[a-z]\w*|[a-z]{2,}(?:[A-Z][a-z\d]+)+)$/.test(name) && !/^(true|false|nullptr)$/.test(name);
  return isField || isLocal ? undefined : (argument ?? lastPart(name));
}

/** `make_ID(…)` and `TOK(ID)` surely name their token. Any other call with a constant among its arguments may. */
export function symbolOfCall({ callee, operands }: Expression & { kind: 'call' }): Value | undefined {
  const made = /^make_(\w+)$/.exec(lastPart(callee))?.[1];
  if (made && !/^(token|symbol|pair|tuple|unique|shared)$/.test(made)) return { symbol: made, sure: true };
  const symbol = operands.map(symbolOfArgument).find((each) => each !== undefined);
  return symbol === undefined
    ? undefined
    : { symbol, sure: /^[A-Z\d_]+$|[Tt]ok|[Ss]ym|[Ee]mit|^ret/.test(lastPart(callee)) };
}

function symbolOfArgument(operand: Expression): string | undefined {
  if (operand.kind === 'constant')
    return operand.text[0] === "'" && operand.value !== undefined ? symbolOfByte(operand.value) : undefined;
  return operand.kind === 'name' && !/^(NULL|TRUE|FALSE|true|false|nullptr)$/.test(operand.name)
    ? constantSymbol(operand)
    : undefined;
}

/** The name in a statement such as `TOK(ID);` whose macro comes from a header, and so most likely returns it. */
export function symbolOfUnseenMacro(statement: Statement, isKnown: (name: string) => boolean): string | undefined {
  const last =
    statement.kind === 'block'
      ? statement.body.findLast((each) => each.kind !== 'block' || each.body.length > 0)
      : undefined;
  if (last) return symbolOfUnseenMacro(last, isKnown);
  if (statement.kind !== 'do' || statement.expression.kind !== 'call') return undefined;
  const { callee, operands } = statement.expression;
  if (!/^(T|[A-Z_]*(TOK|RET|EMIT|KEYWORD|KW)[A-Z_]*)$/.test(callee) || isKnown(callee) || operands.length === 0)
    return undefined;
  return operands[0].kind === 'constant'
    ? (/^"(\w+)"$/.exec(operands[0].text)?.[1] ?? symbolOfArgument(operands[0]))
    : symbolOfArgument(operands[0]);
}
