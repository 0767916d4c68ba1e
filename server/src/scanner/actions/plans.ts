import { programsOf } from '../../spec/code/programs';
import { ACTS } from '../../spec/code/slice';
import type { Condition, Rule, Spec } from '../../spec/spec';
import { Machine } from '../machine';
import { symbolOfByte, type Verdict } from '../tokens';
import { ActionFollower } from './follow';
import type { Operation } from './operations';

/** What an action does in one condition, whatever the text, in a form that other code can repeat. */
export interface Plan {
  readonly verdict: Verdict;
  readonly operations: readonly Operation[];
  readonly ends: boolean;
  /** Why the plan is not all that the action does to the scan. */
  readonly shortfall?: string;
}

const PROBE = 1;
const REPEATABLE = ['BEGIN', 'yy_push_state', 'yy_pop_state', 'yyless', 'yymore', 'yy_set_bol'];

/** Follows the action once, on a made-up text, and notes whether it looked at that text. */
export function planOf(spec: Spec, rule: Rule, condition: Condition): Plan {
  const machine = new Machine(new Uint8Array(64).fill(PROBE), condition.index);
  machine.take(32);
  machine.stack.push(...new Array<number>(16).fill(0));
  const { verdict, course, stop } = new ActionFollower(spec).trace(rule, machine);
  const namedByFirstByte = course.lookups === 1 && verdict.name === symbolOfByte(PROBE);
  const other = course.operations.find(({ name }) => !REPEATABLE.includes(name) && name !== 'yyterminate');
  const dependsOnText = course.lookups > 0 && !namedByFirstByte;
  const shortfall =
    verdict.uncertain ??
    (dependsOnText ? 'it depends on the text or on the stack' : other && !stop ? `it uses ${other.name}` : undefined);
  const isCertain = !verdict.uncertain && !dependsOnText;
  const changesOnlyName = !course.diverges && !dependsOnText;
  const operations =
    isCertain || changesOnlyName ? course.operations.filter(({ name }) => REPEATABLE.includes(name)) : [];
  return { verdict: { ...verdict, namedByFirstByte }, operations, ends: isCertain && stop !== undefined, shortfall };
}

/** Whether the code before the first rule changes the scan. */
export function hasEntryEffects(spec: Spec): boolean {
  return (programsOf(spec).entry.does & ACTS) !== 0;
}
