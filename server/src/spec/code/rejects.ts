import { Does } from '../../actions/runtime';
import type { Task } from '../../text/task';
import type { Rule, Spec } from '../spec';
import { mayDo, readActions } from './actions';
import { Hint } from './hints';
import { perConduct } from './versions';

const NAMING_REJECT = new Hint(() => /REJECT/, 'macros');

const mayReject = (spec: Spec): boolean => spec.rejects ?? spec.source.holds('REJECT');

/** Where the option asks for REJECT, any macro that we cannot see may hide one. */
const suspectsOf = (spec: Spec): readonly Rule[] => (spec.rejects ? spec.rules : NAMING_REJECT.rulesOf(spec));

const known = perConduct((): { numbers?: readonly number[] } => ({}));

function numbersOf(spec: Spec): readonly number[] {
  const rejects = (rule: Rule): boolean =>
    rule.number > 0 && mayDo(spec, rule, Does.reject | (spec.rejects ? Does.macro : 0));
  return (known(spec).numbers ??= suspectsOf(spec)
    .filter(rejects)
    .map(({ number }) => number));
}

/** The numbers of the rules that can hand their match on to the next best rule. */
export const rejectingNumbers = (spec: Spec): readonly number[] => (mayReject(spec) ? numbersOf(spec) : []);

/** Reads what it takes to tell those, with pauses. */
export function* readRejects(spec: Spec): Task<void> {
  if (!mayReject(spec)) return;
  yield* spec.readProgram();
  if (!known(spec).numbers) yield* readActions(spec, suspectsOf(spec));
}
