// A pattern with its macros, classes and case folding resolved. The reader makes these, and `compile.ts` turns them
// into the patterns of the model. An object lasts for as long as what it was made from stays the same.

import type { RepeatForm } from '../../../spec/written';
import type { CodePoints } from '../../../text/code-points';
import type { Span } from '../../../text/span';

/** Spans count from the start of the pattern or macro body in which the expression is written. */
export type Expression = Span &
  (
    | { readonly kind: 'characters'; readonly set: CodePoints; readonly form: 'byte' | 'class' | 'dot' }
    /** The operands of a string are its characters; `""` has none. */
    | { readonly kind: 'string' | 'sequence' | 'choice'; readonly operands: readonly Expression[] }
    | {
        readonly kind: 'repeat';
        readonly min: number;
        readonly max: number;
        readonly form: RepeatForm;
        readonly operand: Expression;
      }
    /** The operand of a `macro` is its body, which all its uses share. */
    | { readonly kind: 'group' | 'macro' | 'not' | 'upto'; readonly operand: Expression }
    /** `\R` */
    | { readonly kind: 'line-end' }
  );

/** `^head/tail$`, for a rule. A macro is a `head` alone. */
export interface RuleExpression {
  readonly head: Expression;
  readonly tail?: Expression;
  readonly anchored: boolean;
  readonly dollar: boolean;
  /** For a `|` rule: the rule whose action it borrows, if that one has lookahead. */
  readonly lender?: RuleExpression;
}
