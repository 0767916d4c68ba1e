// What the scanner's callers may do to it: before the first token, and between two.

import { ownRoutines } from '../../actions/callees';
import { doesOf, effectsOf, operationsIn, reachableFrom } from '../../actions/effects';
import { driversAmong, type Outside } from '../../actions/outside';
import { constantValue } from '../../actions/parser/constants';
import { SKIP, type Statement } from '../../actions/parser/tree';
import type { Routine } from '../../actions/program';
import { Does, MOVES_INPUT, SWITCHES } from '../../actions/runtime';
import { cachedSummary, onlyWay } from '../../actions/summary';
import type { Lexeme } from '../../actions/tokens';
import { sureNumber } from '../../actions/values';
import { callersOf } from '../../spec/code/actions';
import { namingAny } from '../../spec/code/hints';
import { perConduct } from '../../spec/code/versions';
import type { Spec } from '../../spec/spec';
import { Attached } from '../../text/memo';
import type { Guess } from './world';

const SCANNING = namingAny(Does.scan | Does.parse, 'calls');

/** Unless an action names the scanner, the functions that lead to it are all that must be read. */
function driversOf(spec: Spec): readonly Routine[] {
  if (SCANNING.rulesOf(spec).length > 0) return callersOf(spec).drivers;
  const program = spec.program();
  const named = new Set(SCANNING.routinesOf(program));
  return driversAmong(
    program,
    ownRoutines(program).filter((routine) => named.has(routine) || routine.name === 'main'),
  );
}

/** The condition in which the spec's own drivers start the scanner, and why that is a guess if it is. */
export function driversStart(spec: Spec): { readonly condition: number; readonly guess?: Guess } {
  const program = spec.program();
  const starts = new Map<number | undefined, Lexeme>();
  for (const { body, at } of driversOf(spec)) {
    const code = body?.() ?? SKIP;
    if (!(doesOf(program, code) & SWITCHES)) {
      starts.set(0, at);
      continue;
    }
    const { ways, complete } = cachedSummary(program, code);
    const scanning = ways.some(({ ending }) => ending === 'scan')
      ? ways.filter(({ ending }) => ending === 'scan')
      : ways;
    for (const { steps, doubt } of scanning) {
      const last = steps.findLast(({ operation }) => Does[operation] & SWITCHES);
      starts.set(doubt || last?.operation === 'pop' ? undefined : last ? sureNumber(last.argument) : 0, last?.at ?? at);
    }
    if (!complete)
      for (const { target, at: place } of changesIn(spec, code))
        if (target !== 'input') starts.set(typeof target === 'number' ? target : undefined, place);
  }
  const condition = [...starts.keys()].find((index) => index !== undefined && index in spec.conditions) ?? 0;
  const other = [...starts].find(([index]) => index !== condition);
  return {
    condition,
    guess: other && { reason: 'the condition in which the scan begins is known only at run time', at: other[1] },
  };
}

interface Change {
  /** The condition that it enters, if that is all it does. */
  readonly target: number | 'pop' | 'input' | undefined;
  readonly at: Lexeme;
}

function changesIn(spec: Spec, code: Statement): Change[] {
  const program = spec.program();
  if (!(doesOf(program, code) & (SWITCHES | MOVES_INPUT))) return [];
  const bodies = [...reachableFrom(program, effectsOf(program, code).calls)].flatMap(({ body }) => body?.() ?? []);
  return [code, ...bodies]
    .flatMap((each) => operationsIn(program, each))
    .filter(({ operation }) => Does[operation] & (SWITCHES | MOVES_INPUT))
    .map(({ operation, operand, at }): Change => {
      if (operation === 'begin')
        return { target: operand && sureNumber(constantValue(operand, (name) => program.constantOf(name))), at };
      return { target: operation === 'pop' ? 'pop' : operation === 'push' ? undefined : 'input', at };
    });
}

/** A change that a function of the spec makes, and that no action asks for. */
export interface Interference extends Change {
  readonly name: string;
  /** A function that also sets the input up is called before a scan, and a driver's loop only within one. */
  readonly when: 'before' | 'between' | 'always';
}

function interferencesOf(spec: Spec): readonly Interference[] {
  const outside = callersOf(spec);
  const known =
    interferences.get(outside) ??
    outside.between.flatMap(({ routine, code, callback }) => {
      const does = doesOf(spec.program(), code);
      const setsUp = does & Does.buffer && !(does & Does.pop) && !/push|includ|import/i.test(routine.name);
      const when = !callback ? 'between' : setsUp ? 'before' : 'always';
      return changesIn(spec, code).map((change): Interference => ({ ...change, name: routine.name, when }));
    });
  interferences.set(outside, known);
  return known;
}

const interferences = new Attached<Outside, readonly Interference[]>();

/** Why the scanner may not be as it was left, if some caller could have changed it. */
export function interference(
  spec: Spec,
  when: 'before' | 'between',
  condition: number,
  depth: number,
): Guess | undefined {
  const found = interferencesOf(spec).find((each) => {
    if (each.when !== when && each.when !== 'always') return false;
    return each.target === 'pop' ? depth > 0 : each.target === 'input' ? when === 'between' : each.target !== condition;
  });
  return (
    found && {
      reason: `${found.name} can ${found.target === 'input' ? 'take input' : 'change the start condition'} whenever it is called from outside`,
      at: found.at,
    }
  );
}

const startOfDrivers = perConduct(driversStart);

/** The condition of the first match, going by summaries alone. */
export const firstCondition = perConduct((spec: Spec): number => {
  const program = spec.program();
  let { condition } = startOfDrivers(spec);
  for (const code of [program.treeOf(program.runtime.firstCall), program.entry]) {
    const steps = doesOf(program, code) & SWITCHES ? (onlyWay(cachedSummary(program, code))?.steps ?? []) : [];
    const target = steps.findLast(({ operation }) => operation === 'begin' || operation === 'push')?.argument.number;
    if (target !== undefined && target in spec.conditions) condition = target;
  }
  return condition;
});

/** Whether no caller can make it another. */
export const isStartSure = perConduct((spec: Spec): boolean => {
  const { condition, guess } = startOfDrivers(spec);
  return !guess && !interference(spec, 'before', condition, 0);
});
