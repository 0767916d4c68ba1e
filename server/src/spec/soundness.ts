// How far the analysis of a spec with problems can be trusted.
import { sameLists } from '../text/lists';
import { Refusal } from '../text/refusal';
import { lineNumber } from './labels';
import type { Problem, ProblemCode } from './problem';
import type { Spec } from './spec';

/** Flex refuses these, but they concern only how the file is saved, so all else goes on as if it were clean. */
const OF_THE_SAVED_FORM: readonly ProblemCode[] = ['byte-order-mark', 'utf16-file', 'missing-final-newline'];

/** Flex complains of these and still writes a scanner, which is the one that we model. */
const SURVIVED: readonly ProblemCode[] = [
  ...OF_THE_SAVED_FORM,
  'duplicate-condition',
  'duplicate-eof-rule',
  'undeclared-condition',
];

function firstError({ problems }: Spec, apartFrom: readonly ProblemCode[]): Problem | undefined {
  return problems.find(({ code }) => !apartFrom.includes(code));
}

/** Whether a problem may have left a rule out or changed its meaning. */
export function hasErrors(spec: Spec): boolean {
  return firstError(spec, OF_THE_SAVED_FORM) !== undefined;
}

/** Whether there is a scanner to speak of, if perhaps not the one that was meant. */
export function isBuilt(spec: Spec): boolean {
  return firstError(spec, SURVIVED) === undefined;
}

/** For work that is meaningless without a scanner. `what` names the spec for the user. */
export function requireNoErrors(spec: Spec, what: string): void {
  const first = firstError(spec, SURVIVED);
  if (first) throw new Refusal(`${what} has an error on line ${lineNumber(spec, first.start)}: ${first.message}`);
}

/** False if a limit, or an unclosed brace, comment or scope, leaves it open which rules there are and where they apply. */
export function knowsAllRules({ marker, problems }: Spec): boolean {
  return (
    marker !== undefined &&
    !problems.some(({ code }) =>
      /^(limit-exceeded|invalid-include|stray-brace|unclosed-(brace|comment|block|scope))$/.test(code),
    )
  );
}

/** Whether all of the above says the same of two versions. */
export function areEquallySound(a: Spec, b: Spec): boolean {
  return !a.marker === !b.marker && sameLists(a.problems, b.problems, (x, y) => x.code === y.code);
}
