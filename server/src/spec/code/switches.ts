// Which start conditions the code enters.

import { ownRoutines } from '../../actions/callees';
import { operationsIn } from '../../actions/effects';
import { type Expression, withoutCasts } from '../../actions/parser/tree';
import { Does, SWITCHES } from '../../actions/runtime';
import { CURRENT, sureNumber } from '../../actions/values';
import { nearestName } from '../../text/nearest-name';
import { memoized } from '../../text/recent';
import type { Condition, Rule, Spec } from '../spec';
import { actionSummary, mayDo, scannerCode } from './actions';
import { beside, isComparison, isMentioned, isSwitchOperand, type Mention } from './mentions';
import { perCode } from './versions';

/** Where a rule's action may take the scanner, on any of its ways. */
export interface Switches {
  readonly targets: readonly Condition[];
  /** Whether it may return to an earlier condition, by the stack or through a variable. */
  readonly returns: boolean;
}

export function switchesOf(spec: Spec, rule: Rule | undefined): Switches {
  const targets = new Set<Condition>();
  let returns = false;
  for (const { steps } of mayDo(spec, rule, SWITCHES) ? actionSummary(spec, rule).ways : []) {
    for (const { operation, argument } of steps) {
      if (!(Does[operation] & SWITCHES) || argument.origin === CURRENT) continue;
      const target =
        operation === 'pop'
          ? undefined
          : spec.conditions[
              argument.symbol && !argument.origin ? (argument.number ?? -1) : (sureNumber(argument) ?? -1)
            ];
      if (target) targets.add(target);
      returns ||= !target || sureNumber(argument) === undefined;
    }
  }
  return { targets: [...targets].sort((a, b) => a.index - b.index), returns };
}

/** What is passed to the operations that enter a condition, anywhere in the spec's code. */
export const switchOperands = memoized((spec: Spec): readonly Expression[] => {
  const program = spec.program();
  const bodies = ownRoutines(program).flatMap(({ body }) => body?.() ?? []);
  const arms = (operand: Expression): Expression[] =>
    operand.kind === 'ternary' ? [operand.yes, operand.no].map(withoutCasts).flatMap(arms) : [operand];
  return [...scannerCode(spec), ...bodies].flatMap((code) =>
    operationsIn(program, code).flatMap(({ operation, operand }) =>
      operand && Does[operation] & (Does.begin | Does.push) ? arms(withoutCasts(operand)) : [],
    ),
  );
});

/** Whether some switch takes a number that may come from anywhere, and so may enter any condition. */
export const entersByNumber = perCode((spec: Spec): boolean =>
  [
    ...new Map(switchOperands(spec).map((operand) => ['name' in operand ? operand.name : operand, operand])).values(),
  ].some((operand) => {
    const program = spec.program();
    if (operand.kind === 'constant') return operand.value.number !== 0;
    if (operand.kind === 'call') return !program.builtin(operand.name);
    if (operand.kind !== 'name' && operand.kind !== 'member') return true;
    const { name } = operand;
    const isSaved = (): boolean =>
      isMentioned(
        spec,
        name,
        (mention) => beside(mention, 1) === '=' && /^\(?[A-Z]/.test(beside(mention, 2) + beside(mention, 3)),
      );
    return !program.conditions.has(name) && !program.builtin(name) && !isSaved() && !misspelt(spec, name);
  }),
);

/** The condition that an operand was meant to be, if it is close to one and nothing declares it. */
export function misspelt(spec: Spec, name: string): string | undefined {
  const program = spec.program();
  const meant = program.isValue(name) || program.macro(name) ? undefined : nearestName(name, program.conditions.keys());
  const operands = meant ? switchOperands(spec).map(({ at }) => at) : [];
  const isOperand = (mention: Mention): boolean =>
    operands.includes(mention.tokens[mention.index]) || isSwitchOperand(spec, mention);
  return meant && !isMentioned(spec, name, (mention) => !isOperand(mention) && !isComparison(mention))
    ? meant
    : undefined;
}
