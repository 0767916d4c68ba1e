import { calleeOf } from '../callees';
import { typeOf } from '../data-flow';
import type { Expression, Type } from '../parser/tree';
import type { Program } from '../program';
import { compares } from '../values';

type Widened = 'int' | 'unsigned' | 'real';

/** The type that an expression gives to a number that it meets in arithmetic. One that we do not know may be unsigned. */
export function widenedKind(program: Program, expression: Expression): Widened {
  const widest = (...operands: Expression[]): Widened => {
    const kinds = operands.map((operand) => widenedKind(program, operand));
    return kinds.find((kind) => kind === 'real') ?? kinds.find((kind) => kind === 'unsigned') ?? 'int';
  };
  switch (expression.kind) {
    case 'constant':
      if (expression.value.number === undefined) return /^[\d.]+[eE]|\./.test(expression.at.text) ? 'real' : 'unsigned';
      return expression.value.unsigned ? 'unsigned' : 'int';
    case 'unary':
      if (expression.op === 'sizeof') return 'unsigned';
      return expression.op === '!' ? 'int' : widest(expression.operand);
    case 'binary': {
      const { op, left, right } = expression;
      return compares(op) || op === '&&' || op === '||' ? 'int' : widest(left, right);
    }
    case 'ternary':
      return widest(expression.yes, expression.no);
    case 'assign':
      return widest(expression.target);
    case 'call': {
      const callee = calleeOf(program, expression);
      return callee.kind === 'builtin' ? 'int' : ofType(program.routines.get(expression.name)?.[0].type);
    }
    case 'name':
      if (program.builtin(expression.name) || program.conditions.has(expression.name)) return 'int';
      return ofType(typeOf(program, expression));
    default:
      return ofType(typeOf(program, expression));
  }
}

function ofType(type: Type | undefined): Widened {
  if (type?.kind === 'real') return 'real';
  return !type || type.kind === 'unsigned' || type.kind === 'unknown' ? 'unsigned' : 'int';
}
