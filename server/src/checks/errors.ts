import type { Spec } from '../spec/spec';
import type { Finding } from './finding';

/** What flex itself refuses. It needs no automaton, so it is ready first. */
export function errors(spec: Spec): Finding[] {
  return spec.problems.map(({ code, start, end, message, repair }) => ({
    code,
    span: { start, end },
    message,
    fixes: () => [repair],
  }));
}
