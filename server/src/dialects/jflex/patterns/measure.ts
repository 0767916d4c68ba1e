// What can be told of an expression without writing its macros out.

import type { CodePoints } from '../../../text/code-points';
import type { Expression } from './expression';

export function operandsOf(expression: Expression): readonly Expression[] {
  if ('operands' in expression) return expression.operands;
  return 'operand' in expression ? [expression.operand] : [];
}

/** What is inside its parentheses and macro uses. */
export function bare(expression: Expression): Expression {
  for (;;) {
    const isSingle =
      (expression.kind === 'sequence' || expression.kind === 'choice') && expression.operands.length === 1;
    if (!isSingle && expression.kind !== 'group' && expression.kind !== 'macro') return expression;
    [expression] = operandsOf(expression);
  }
}

export interface Measure {
  /** Its nodes, once its macros are written out. */
  readonly size: number;
  /** How deep `!` and `~` nest. */
  readonly negations: number;
  /** The length of its matches as JFlex counts it, if JFlex takes that to be fixed. */
  readonly length?: number;
}

function lengthOf(expression: Expression, operands: readonly Measure[]): number | undefined {
  const lengths = operands.flatMap(({ length }) => length ?? []);
  if (lengths.length < operands.length) return undefined;
  switch (expression.kind) {
    case 'characters':
      return 1;
    case 'string':
      // JFlex counts a string in UTF-16 units, and then cuts by code points.
      return lengths.length + expression.operands.filter(isAstral).length;
    case 'sequence':
    case 'group':
    case 'macro':
      return lengths.reduce((sum, length) => sum + length, 0);
    case 'choice':
      return lengths.every((length) => length === lengths[0]) ? lengths[0] : undefined;
    case 'repeat':
      return expression.min === expression.max ? expression.min * lengths[0] : undefined;
    default:
      return undefined;
  }
}

const isAstral = (expression: Expression): boolean =>
  expression.kind === 'characters' && expression.set.bounds[0] > 0xffff;

export class Measures {
  private readonly known = new WeakMap<Expression, Measure>();

  of(root: Expression): Measure {
    const { known } = this;
    for (const stack = [root]; ;) {
      const expression = stack[stack.length - 1];
      let measure = known.get(expression);
      if (!measure) {
        const operands: Measure[] = [];
        const depth = stack.length;
        for (const operand of operandsOf(expression)) {
          const its = operand.kind === 'characters' ? CHARACTER : known.get(operand);
          if (its) operands.push(its);
          else stack.push(operand);
        }
        if (stack.length > depth) continue;
        const negates = expression.kind === 'not' || expression.kind === 'upto';
        measure = {
          size: operands.reduce((sum, { size }) => sum + size, 1),
          negations: operands.reduce((most, { negations }) => Math.max(most, negations), 0) + (negates ? 1 : 0),
          length: lengthOf(expression, operands),
        };
        known.set(expression, measure);
      }
      stack.pop();
      if (stack.length === 0) return measure;
    }
  }
}

const CHARACTER: Measure = { size: 1, negations: 0, length: 1 };

/** The sets that reach beyond ASCII. */
export function wideSetsIn(roots: readonly Expression[]): CodePoints[] {
  const sets = new Set<CodePoints>();
  const macros = new Set<Expression>();
  const stack = [...roots];
  for (let expression; (expression = stack.pop());) {
    if (expression.kind === 'characters' && (expression.set.bounds.at(-1) ?? 0) > 128) sets.add(expression.set);
    if (expression.kind === 'macro' && macros.size === macros.add(expression.operand).size) continue;
    for (const operand of operandsOf(expression)) stack.push(operand);
  }
  return [...sets];
}
