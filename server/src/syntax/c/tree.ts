// Just enough of C and C++ to tell what an action does to the scanner.

export type Expression =
  | { readonly kind: 'constant'; readonly value?: number; readonly text: string }
  /** `name` is a whole path, such as `yyextra->depth` or `token::ID`. */
  | { readonly kind: 'name'; readonly name: string; readonly argument?: string }
  | { readonly kind: 'call'; readonly callee: string; readonly operands: readonly Expression[] }
  /** `op` is a unary or binary operator, `[]`, or `opaque` for anything whose value we do not follow. */
  | { readonly kind: 'operation'; readonly op: string; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'ternary';
      readonly operands: readonly [Expression, Expression, Expression];
      readonly text: string;
    }
  /** `x += 1` and `x++` become `x = x + 1`. */
  | {
      readonly kind: 'assign';
      readonly target: string;
      readonly operands: readonly [Expression];
      readonly postfix: boolean;
    };

/** A condition, with its source for messages. */
export interface Test {
  readonly expression: Expression;
  readonly text: string;
}

export type Statement =
  | { readonly kind: 'do'; readonly expression: Expression }
  | { readonly kind: 'return' | 'case'; readonly expression?: Expression }
  | { readonly kind: 'break' | 'continue' | 'goto' }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  /** `likely` is the way to go when nothing is known of the test. */
  | {
      readonly kind: 'if';
      readonly test: Test;
      readonly yes: Statement;
      readonly no: Statement;
      readonly likely?: boolean;
    }
  | {
      readonly kind: 'loop';
      readonly test: Test;
      readonly testFirst: boolean;
      readonly body: Statement;
      readonly step: Statement;
    }
  | { readonly kind: 'switch'; readonly test: Test; readonly body: readonly Statement[] };

export const SKIP: Statement = { kind: 'block', body: [] };

export function operandsOf(expression: Expression): readonly Expression[] {
  return 'operands' in expression ? expression.operands : [];
}

/** The last part of a path: `ID` of `token::ID`. */
export function lastPart(path: string): string {
  return /\w*$/.exec(path)?.[0] ?? path;
}
