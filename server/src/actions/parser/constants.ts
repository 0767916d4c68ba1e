import { isAscii, UTF8 } from '../../text/codec';
import type { Lexeme } from '../tokens';
import { calculate, converted, doubted, exactly, INT_MAX, ofCharacter, truthOf, UNKNOWN, type Value } from '../values';
import type { Expression } from './tree';

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** What a string or character constant stands for. */
export function bytesOfLiteral(text: string): string {
  if (text[0] !== '"' && text[0] !== "'") return text.slice(text.indexOf('(') + 1, text.lastIndexOf(')'));
  return text
    .slice(1, -1)
    .replace(
      /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|\r?\n|([^]))/g,
      (_, octal?: string, hex?: string, unicode?: string, other?: string) => {
        if (unicode) return UTF8.encode(String.fromCharCode(parseInt(unicode, 16)));
        if (octal ?? hex) return String.fromCharCode((octal ? parseInt(octal, 8) : parseInt(hex ?? '', 16)) & 255);
        return other ? (ESCAPES[other] ?? other) : '';
      },
    );
}

export function literalValue({ kind, text, alias, doubt }: Lexeme, java: boolean): Value {
  if (kind === 'char') {
    const bytes = bytesOfLiteral(text);
    const isOne = bytes.length === 1 && (!java || isAscii(bytes));
    return isOne ? doubted({ ...ofCharacter(bytes.charCodeAt(0)), ...(alias && { symbol: alias }) }, doubt) : UNKNOWN;
  }
  const digits = text.replace(/[uUlL]+$|['_]/g, '');
  const isInteger = /^(?:\d+|0[xX][\da-fA-F]+|0[bB][01]+)$/.test(digits);
  const number = /^0\d+$/.test(digits) ? parseInt(digits, 8) : Number(digits);
  if (!isInteger || number > INT_MAX) return { symbol: alias };
  return { number, symbol: alias, unsigned: /[uU][lL]*$/.test(text), doubt };
}

/** The value of an expression that needs no memory, such as that of `#if` or of an enumerator. */
export function constantValue(expression: Expression, valueOf: (name: string) => Value): Value {
  const value = (operand: Expression): Value => constantValue(operand, valueOf);
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'name':
      return valueOf(expression.name);
    case 'cast':
      return converted(value(expression.operand), expression.type);
    case 'unary':
      return expression.op === 'named'
        ? value(expression.operand)
        : calculate(expression.op, value(expression.operand));
    case 'ternary': {
      const test = value(expression.test.expression);
      return test.number === undefined
        ? UNKNOWN
        : doubted(value(test.number ? expression.yes : expression.no), test.doubt);
    }
    case 'binary': {
      const [left, right] = [value(expression.left), value(expression.right)];
      const decisive = expression.op === '||';
      if (!decisive && expression.op !== '&&') return calculate(expression.op, left, right);
      if ([left, right].some((each) => !each.doubt && truthOf(each) === decisive)) return exactly(+decisive);
      if (left.number === undefined || right.number === undefined) return UNKNOWN;
      return doubted(
        exactly(+((truthOf(left) === decisive ? decisive : truthOf(right)) ?? 0)),
        left.doubt ?? right.doubt,
      );
    }
    default:
      return UNKNOWN;
  }
}
