// What the rules of a spec do. Without a rule, that is the default rule.

import { doesOf } from '../../actions/effects';
import { type Outside, outsideOf } from '../../actions/outside';
import type { Statement } from '../../actions/parser/tree';
import { Does } from '../../actions/runtime';
import { Slice } from '../../actions/slice';
import { cachedSummary, type Summary } from '../../actions/summary';
import { type Lexeme, normalized } from '../../actions/tokens';
import { sameLists } from '../../text/lists';
import { memoized } from '../../text/recent';
import { shifted, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { actionOf, allCode, type Rule, type Spec } from '../spec';
import { perConduct } from './versions';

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
  if (!rule || rule.number === 0) return (doesOf(spec.program(), actionTree(spec, rule)) & does) !== 0;
  const known = knownEffects(spec);
  if (known[rule.number] < 0) known[rule.number] = doesOf(spec.program(), actionTree(spec, rule));
  return (known[rule.number] & does) !== 0;
}

/** The numbered rules that can do one of these things. */
export function rulesThat(spec: Spec, does: number): Rule[] {
  const known = numbersThat(spec);
  let numbers = known.get(does);
  if (!numbers)
    known.set(does, (numbers = spec.rules.filter((rule) => mayDo(spec, rule, does)).map(({ number }) => number)));
  return numbers.map((number) => spec.rules[number - 1]);
}

const numbersThat = perConduct(() => new Map<number, number[]>());

/** Parses the actions that have not been asked about, with pauses, so that no check has to do it all in one step. */
export function* readActions(spec: Spec): Task<void> {
  const known = knownEffects(spec);
  for (let number = 1, read = 0; number < known.length; number++) {
    if (known[number] >= 0) continue;
    mayDo(spec, spec.rules[number - 1], 0);
    if (++read % 32 === 0) yield;
  }
}

/** By rule number, since a dozen checks ask of every rule on every edit. */
const knownEffects = perConduct(({ rules }: Spec) => new Int32Array(rules.length + 1).fill(-1));

/** All code that the scanner itself runs. */
export const scannerCode = memoized((spec: Spec): readonly Statement[] => {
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

/** The rules that can hand their match on to the next best rule. */
export const rejectingRules = memoized((spec: Spec): ReadonlySet<Rule> => {
  const mayReject = spec.rejects ?? spec.source.bytes.includes('REJECT');
  return new Set(mayReject ? rejectingNumbers(spec).map((number) => spec.rules[number - 1]) : []);
});

const rejectingNumbers = perConduct((spec): number[] => {
  const forced = spec.rejects === true;
  const program = spec.program();
  const { macros } = program.preprocessor;
  const inMacro =
    forced ||
    [...macros.names].some((name) =>
      [macros.meaning(name)?.macro, ...(macros.meaning(name)?.rivals ?? [])].some((macro) =>
        macro?.body.some(({ text }) => text === 'REJECT'),
      ),
    );
  const mayReject = (rule: Rule): boolean =>
    (inMacro || actionOf(rule)?.text.includes('REJECT') === true) &&
    mayDo(spec, rule, Does.reject | (forced ? Does.macro : 0));
  return spec.rules.filter(mayReject).map(({ number }) => number);
});

/** False for a filter, which only prints or counts. */
export const returnsTokens = perConduct((spec: Spec): boolean =>
  spec.rules.some((rule) => mayDo(spec, rule, Does.yield)),
);

export function sameAction(a: Rule, b: Rule): boolean {
  const [first, second] = [actionOf(a), actionOf(b)];
  return first === second || (first !== undefined && second !== undefined && normalized(first) === normalized(second));
}

const offsets = memoized((spec: Spec) => new Map<object, number>(allCode(spec).map(({ code, at }) => [code, at])));

/** Where a token stands, unless that is in a header or in the generator's own code. */
export function spanOfToken(spec: Spec, token: Lexeme): Span | undefined {
  const at = offsets(spec).get(token.code);
  return at === undefined ? undefined : shifted(token, at);
}
