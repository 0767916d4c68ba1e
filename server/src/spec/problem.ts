import { UTF8 } from '../text/codec';
import { excerpt } from '../text/phrases';
import { type Edit, replacement, shifted, type Span } from '../text/span';

/** One code for each reason why a generator refuses a file. `limit-exceeded` alone is Lexlens's own refusal. */
export const PROBLEM_CODES = [
  'binary-file',
  'blank-in-definition',
  'byte-order-mark',
  'duplicate-condition',
  'duplicate-definition',
  'duplicate-eof-rule',
  'eight-bit-byte',
  'empty-alternative',
  'empty-definition',
  'invalid-class',
  'invalid-condition-list',
  'invalid-escape',
  'invalid-group',
  'invalid-include',
  'invalid-repeat',
  'limit-exceeded',
  'line-too-long',
  'm4-brackets',
  'misplaced-anchor',
  'misplaced-comment',
  'misplaced-context',
  'missing-action',
  'missing-final-newline',
  'missing-operand',
  'missing-pattern',
  'missing-rules-section',
  'no-rules',
  'nullable-head',
  'option-conflict',
  'option-value',
  'recursive-definition',
  'reversed-range',
  'stray-brace',
  'stray-text',
  'too-many-rules',
  'unbalanced-parenthesis',
  'unclosed-block',
  'unclosed-brace',
  'unclosed-class',
  'unclosed-comment',
  'unclosed-quote',
  'unclosed-scope',
  'unclosed-string',
  'undeclared-condition',
  'undefined-definition',
  'unknown-directive',
  'unknown-option',
  'unknown-property',
  'utf16-file',
] as const;

export type ProblemCode = (typeof PROBLEM_CODES)[number];

/** A mechanical change. A `\n` in an edit's text stands for the file's own line end. */
export interface Repair {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** The commonest repair: other text in the place of a span. Nothing comes back when there is nothing to put there. */
export function changeTo(span: Span, meant: string | undefined): Repair | undefined {
  return meant ? { title: `Change to ${cited(meant)}`, edits: [replacement(span, meant)] } : undefined;
}

export interface Problem extends Span {
  readonly code: ProblemCode;
  readonly message: string;
  /** The name that is undefined or undeclared. */
  readonly name?: string;
  readonly repair?: Repair;
}

export function problem(code: ProblemCode, { start, end }: Span, message: string, repair?: Repair): Problem {
  return { code, start, end, message, repair };
}

export function shiftedProblem(original: Problem, by: number): Problem {
  const { repair } = original;
  return {
    ...original,
    ...shifted(original, by),
    repair: repair && { ...repair, edits: repair.edits.map((edit) => ({ ...edit, ...shifted(edit, by) })) },
  };
}

/** Source bytes as a message quotes them. */
export function cited(bytes: string): string {
  return excerpt(UTF8.decode(bytes.slice(0, 200)), 40);
}
