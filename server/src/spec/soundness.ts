// How far the analysis of a spec with problems can be trusted.
import type { Problem, ProblemCode } from '../syntax/problem';
import { Refusal } from '../text/refusal';
import { lineNumber } from './labels';
import type { Spec } from './spec';

/** Flex refuses these, but they concern only how the file is saved, so all else goes on as if it were clean. */
const OF_THE_SAVED_FORM: readonly ProblemCode[] = ['byte-order-mark', 'utf16-file', 'missing-final-newline'];

function firstError({ problems }: Spec): Problem | undefined {
  return problems.find(({ code }) => !OF_THE_SAVED_FORM.includes(code));
}

/** Whether a problem may have left a rule out or changed its meaning. */
export function hasErrors(spec: Spec): boolean {
  return firstError(spec) !== undefined;
}

/** For work that is meaningless on such a spec. `what` names the spec for the user. */
export function requireNoErrors(spec: Spec, what: string): void {
  const first = firstError(spec);
  if (first) throw new Refusal(`${what} has an error on line ${lineNumber(spec, first.start)}: ${first.message}`);
}

/** False if a limit, or an unclosed brace, comment or scope, leaves it open which rules there are and where they apply. */
export function knowsAllRules({ marker, problems }: Spec): boolean {
  return (
    marker !== undefined &&
    !problems.some(({ code }) => /^(limit-exceeded|stray-brace|unclosed-(brace|comment|block|scope))$/.test(code))
  );
}
