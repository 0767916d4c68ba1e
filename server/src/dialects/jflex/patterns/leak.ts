// JFlex gives `""` an NFA state and forgets to count it. If `""` comes first in a choice or a sequence, the first
// character of the next operand begins in that same state, and each loop back to that character comes back to `""`.

import type { Expression } from './expression';
import { bare, operandsOf } from './measure';

function isEmptyString(expression: Expression): boolean {
  const inner = bare(expression);
  return inner.kind === 'string' && inner.operands.length === 0;
}

/** The texts after which JFlex is back at the `""` that begins a choice or a sequence, if there are any. */
export function leakOf(expression: Expression): Expression | undefined {
  if (expression.kind !== 'choice' && expression.kind !== 'sequence') return undefined;
  const [first, second] = [expression.operands.at(0), expression.operands.at(1)];
  if (!first || !isEmptyString(first)) return undefined;
  const { start, end } = expression;
  const loops: Expression[] = [];
  for (let at = second; at && at.kind !== 'not' && at.kind !== 'upto';) {
    if (at.kind === 'repeat' && at.max === Infinity) loops.push({ ...at, min: 0 });
    const operands = operandsOf(at);
    at = operands.at(operands.length > 1 && isEmptyString(operands[0]) ? 1 : 0);
  }
  if (loops.length === 0) return undefined;
  const back: Expression = { kind: 'sequence', operands: loops, start, end };
  return expression.kind === 'choice'
    ? back
    : { kind: 'repeat', min: 0, max: Infinity, form: 'operator', operand: back, start, end };
}
