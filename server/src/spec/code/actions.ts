// What the rules of a spec do. Without a rule, that is the default rule.

import { ownRoutines, RETURNING_WORD } from '../../actions/callees';
import { canDo, effectsOf, ownEffects } from '../../actions/effects';
import { type Outside, outsideOf } from '../../actions/outside';
import type { Statement } from '../../actions/parser/tree';
import { Does } from '../../actions/runtime';
import { Slice } from '../../actions/slice';
import { cachedSummary, type Summary } from '../../actions/summary';
import { type Lexeme, normalized } from '../../actions/tokens';
import { sameLists } from '../../text/lists';
import { memoized } from '../../text/memo';
import { shifted, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { actionOf, type Rule, type Spec } from '../spec';
import { Hint } from './hints';
import { perConduct, perConductTask } from './versions';

/** The action alone. */
export function ownTree(spec: Spec, rule: Rule | undefined): Statement {
  const program = spec.program();
  return program.treeOf((rule && actionOf(rule)) ?? program.runtime.defaultAction);
}

/** The action within the code that the generator puts around it. */
export function actionTree(spec: Spec, rule: Rule | undefined): Statement {
  return spec.program().framed(ownTree(spec, rule), !rule?.actionRule?.eof);
}

export function actionSummary(spec: Spec, rule: Rule | undefined): Summary {
  return cachedSummary(spec.program(), actionTree(spec, rule));
}

/** Whether the action, or anything that it calls, can do one of these things. */
export function mayDo(spec: Spec, rule: Rule | undefined, does: number): boolean {
  return canDo(spec.program(), actionTree(spec, rule), does);
}

/**
 * The numbered rules that pass a test of their action, of those that a hint picks out. The test may depend only on what
 * counts as conduct.
 */
export function rulesThat(hint: Hint, test: (spec: Spec, rule: Rule) => boolean): (spec: Spec) => Task<Rule[]> {
  const numbersOf = perConductTask(function* (spec) {
    const numbers: number[] = [];
    for (const rule of hint.rulesOf(spec)) {
      if (rule.number > 0 && test(spec, rule)) numbers.push(rule.number);
      yield;
    }
    return numbers.sort((a, b) => a - b);
  });
  return function* (spec) {
    return (yield* numbersOf(spec)).map((number) => spec.rules[number - 1]);
  };
}

/** Parses actions with pauses, ahead of work that would otherwise do so in one step. */
export function* readActions(spec: Spec, rules = spec.allRules): Task<void> {
  yield* spec.readProgram();
  for (let i = 0; i < rules.length; i++) {
    effectsOf(spec.program(), actionTree(spec, rules[i]));
    if (i % 8 === 7) yield;
  }
}

/** The same for all actions and functions, which a scan needs. */
export const readAllCode = perConductTask(function* (spec) {
  yield* readActions(spec);
  const program = spec.program();
  const called = scannerCode(spec).flatMap((code) => effectsOf(program, code).calls);
  const routines = new Set([...called, ...ownRoutines(program)]);
  for (const routine of routines) {
    for (const callee of ownEffects(program, routine).calls) routines.add(callee);
    yield;
  }
});

/** All code that the scanner itself runs. */
const scannerCode = memoized((spec: Spec): readonly Statement[] => {
  const program = spec.program();
  return [
    ...new Set([
      program.treeOf(program.runtime.firstCall),
      program.entry,
      actionTree(spec, undefined),
      ...spec.allRules.map((rule) => actionTree(spec, rule)),
    ]),
  ];
});

export const callersOf = perConduct((spec: Spec): Outside => outsideOf(spec.program(), scannerCode(spec)));

export const sliceOf = memoized((spec: Spec): Slice => {
  const program = spec.program();
  const code = scannerCode(spec);
  if (!program.slice || !sameLists(program.slice.actions, code)) program.slice = new Slice(program, code);
  return program.slice;
});

/** Whatever an action returns, it says so, or uses a macro whose name does. */
export const MAY_RETURN = new Hint(
  () => ({ test: (text) => /\breturn\b/.test(text) || RETURNING_WORD.test(text) }),
  'macros',
);

/** False for a filter, which only prints or counts. */
export const returnsTokens = perConduct((spec: Spec): boolean =>
  MAY_RETURN.rulesOf(spec).some((rule) => rule.number > 0 && mayDo(spec, rule, Does.yield)),
);

export function sameAction(a: Rule, b: Rule): boolean {
  const [first, second] = [actionOf(a), actionOf(b)];
  return first === second || (first !== undefined && second !== undefined && normalized(first) === normalized(second));
}

const codeOffsets = memoized(({ code }: Spec) => new Map<object, number>(code.map((each) => [each.code, each.at])));
const actionOffsets = memoized(
  ({ allRules }: Spec) => new Map<object, number>(allRules.map(({ code, at }) => [code, at + code.start])),
);

/** Where a token stands, unless that is in a header or in the generator's own code. */
export function spanOfToken(spec: Spec, token: Lexeme): Span | undefined {
  const at = codeOffsets(spec).get(token.code) ?? actionOffsets(spec).get(token.code);
  return at === undefined ? undefined : shifted(token, at);
}
