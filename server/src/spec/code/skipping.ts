import { ACTS, Does } from '../../actions/runtime';
import type { Rule, Spec } from '../spec';
import { mayDo } from './actions';

/** Whether the action surely leaves the condition and the input as they are. */
export function staysPut(spec: Spec, rule: Rule | undefined): boolean {
  return !mayDo(spec, rule, ACTS | Does.macro | Does.goto);
}

/** Whether the action drops its text. It may count lines. */
export function skips(spec: Spec, rule: Rule): boolean {
  return staysPut(spec, rule) && !mayDo(spec, rule, Does.return | Does.print);
}

/** Whether the spec fills the scanner's buffer itself, and so may add or drop line ends. */
export function readsOwnInput(spec: Spec): boolean {
  return spec.program().preprocessor.macros.meaning('YY_INPUT')?.macro !== undefined;
}
