import { Refusal } from '../text/refusal';
import type { Spec } from './spec';

/** False if a limit, or an unclosed brace, comment or scope, leaves it open which rules there are and where they apply. */
export function knowsAllRules({ marker, problems }: Spec): boolean {
  return (
    marker !== undefined &&
    !problems.some(({ code }) => /^(limit-exceeded|stray-brace|unclosed-(brace|comment|block|scope))$/.test(code))
  );
}

/** For work that is meaningless on a spec with errors. `what` names the spec for the user. */
export function requireNoErrors({ problems: [first], source }: Spec, what: string): void {
  if (first) throw new Refusal(`${what} has an error on line ${source.lineOf(first.start) + 1}: ${first.message}`);
}

export function hasErrors({ problems }: Spec): boolean {
  return problems.length > 0;
}
