// Which start conditions the code enters.

import { operationsIn } from '../../actions/effects';
import { type Expression, withoutCasts } from '../../actions/parser/tree';
import type { Program } from '../../actions/program';
import { Does, SWITCHES } from '../../actions/runtime';
import { CURRENT, sureNumber } from '../../actions/values';
import { nearestName } from '../../text/nearest-name';
import type { Condition, Rule, Spec } from '../spec';
import { actionSummary, actionTree, mayDo } from './actions';
import { Hint, wordsFor } from './hints';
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

/** Picks out code that may switch to something other than a name that is `plain`. A choice is never plain. */
export function switchingTo(isPlain: (program: Program, name: string, rest: string) => boolean): Hint {
  return new Hint((program) => {
    const switches = new RegExp(
      String.raw`${wordsFor(program, Does.begin | Does.push)}[\s(]*(\w*)(?=([^;]{0,200}))`,
      'g',
    );
    const isOdd = ({ 1: name, 2: rest }: RegExpExecArray): boolean =>
      rest.includes('?') || !isPlain(program, name, rest);
    return { test: (text) => [...text.matchAll(switches)].some(isOdd) };
  }, 'macros');
}

const ANY_SWITCH = switchingTo(() => false);
const BY_NUMBER = switchingTo(
  ({ conditions }, name, rest) => conditions.has(name) && /^\s*(?:\)\s*)?$|^\s*,/.test(rest),
);

/** What is passed to the operations that enter a condition, in the code that a hint picks out. */
export function switchOperands(spec: Spec, hint = ANY_SWITCH): Expression[] {
  const program = spec.program();
  const { firstCall, beforeAction, afterAction, defaultAction } = program.runtime;
  const bodies = new Set([
    program.entry,
    ...[firstCall, beforeAction, afterAction, defaultAction]
      .filter((code) => hint.isHit(program, code))
      .map((code) => program.treeOf(code)),
    ...hint.rulesOf(spec).map((rule) => actionTree(spec, rule)),
    ...hint.routinesOf(program).flatMap(({ body }) => body?.() ?? []),
  ]);
  const arms = (operand: Expression): Expression[] =>
    operand.kind === 'ternary' ? [operand.yes, operand.no].map(withoutCasts).flatMap(arms) : [operand];
  return [...bodies].flatMap((code) =>
    operationsIn(program, code).flatMap(({ operation, operand }) =>
      operand && Does[operation] & (Does.begin | Does.push) ? arms(withoutCasts(operand)) : [],
    ),
  );
}

/** Whether some switch takes a number that may come from anywhere, and so may enter any condition. */
export const entersByNumber = perCode((spec: Spec): boolean =>
  [
    ...new Map(
      switchOperands(spec, BY_NUMBER).map((operand) => ['name' in operand ? operand.name : operand, operand]),
    ).values(),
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
