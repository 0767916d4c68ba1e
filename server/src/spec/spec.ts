import { Program } from '../actions/program';
import type { PatternText } from '../syntax/pattern-tokens';
import type { Problem } from '../syntax/problem';
import type { Code, ItemOf, Name, Placed, Tree } from '../syntax/tree';
import { memoized } from '../text/recent';
import type { Source } from '../text/source';
import { indexAt, type Span } from '../text/span';
import type { Options } from './options';
import type { Pattern } from './patterns';

/** What a file means. All offsets count from the start of the file. */
export interface Spec {
  readonly source: Source;
  readonly tree: Tree;
  readonly options: Options;
  /** The first definition of each name. */
  readonly definitions: ReadonlyMap<string, Definition>;
  /** INITIAL comes first. A name declared twice has two entries, as in flex. */
  readonly conditions: readonly Condition[];
  /** The rules that flex numbers: rule `n` is at index `n - 1`. */
  readonly rules: readonly Rule[];
  /** Those and the `<<EOF>>` rules, in file order. */
  readonly allRules: readonly Rule[];
  readonly scopes: readonly Scope[];
  /** All C code that is no rule's action. */
  readonly code: readonly PlacedCode[];
  /** The first `%%`. */
  readonly marker?: Span;
  /** From the line after the first `%%` to the second, or to the end of the file. */
  readonly rulesSection: Span;
  readonly problems: readonly Problem[];
  /** What its code means. It is read when first asked for. */
  readonly program: () => Program;
}

export interface Definition {
  readonly name: Name;
  readonly body: PatternText;
  readonly bodySpan: Span;
}

export interface Condition {
  readonly index: number;
  readonly name: string;
  readonly exclusive: boolean;
  /** Absent for INITIAL. */
  readonly declaration?: Span;
  /** The numbered rules that are active here, in order. */
  readonly rules: Rule[];
  eofRule?: Rule;
}

export interface Scope {
  /** From the prefix to the closing brace, or to the end of the rules if there is none. */
  span: Span;
  readonly prefix?: Placed<ItemOf<'prefix'>>;
  readonly brace: Span;
  closer?: Span;
  readonly parent?: Scope;
  /** The conditions that it and its parents name. */
  readonly named: readonly Condition[];
}

export interface Rule extends Placed<ItemOf<'rule'>> {
  /** 0 for an `<<EOF>>` rule, unless it has no condition left: flex then numbers it. */
  readonly number: number;
  readonly eof: boolean;
  /** From the prefix to the end of the action. */
  readonly span: Span;
  readonly patternSpan: Span;
  readonly prefix?: Placed<ItemOf<'prefix'>>;
  readonly scope?: Scope;
  readonly conditions: readonly Condition[];
  /** Whether a prefix or a scope names its conditions. */
  readonly qualified: boolean;
  /** Absent for `<<EOF>>` and for a pattern with an error. */
  readonly pattern?: Pattern;
  /** The rule whose code runs: itself, or the end of its `|` chain. A chain with no end runs the default rule's ECHO. */
  actionRule?: Rule;
}

/** `at` is the offset of the code's first byte. */
export interface PlacedCode {
  readonly code: Code;
  readonly at: number;
  readonly place: 'definitions' | 'comment' | 'prologue' | 'between' | 'user' | 'action';
}

const byName = memoized(
  (conditions: readonly Condition[]) => new Map(conditions.toReversed().map((each) => [each.name, each])),
);

/** Of two with one name, the first. */
export function conditionNamed({ conditions }: Pick<Spec, 'conditions'>, name: string): Condition | undefined {
  return byName(conditions).get(name);
}

export function actionSpan({ item, at }: Rule): Span {
  return { start: at + item.code.start, end: at + item.code.end };
}

/** The code that runs when the rule wins. */
export function actionOf(rule: Rule): Code | undefined {
  return rule.actionRule?.item.code;
}

/** All C code, actions included, in no particular order. */
export function allCode({ code, allRules }: Spec): PlacedCode[] {
  return [
    ...code,
    ...allRules.map(({ item, at }): PlacedCode => ({ code: item.code, at: at + item.code.start, place: 'action' })),
  ];
}

const ruleStarts = memoized((rules: readonly Rule[]) => rules.map(({ span }) => span.start));

export function ruleAt({ allRules }: Spec, offset: number): Rule | undefined {
  const rule = allRules[indexAt(ruleStarts(allRules), offset)];
  return rule && offset <= rule.span.end ? rule : undefined;
}

/** The index of a numbered rule in a list that is in file order, or -1. */
export function slotOf(rules: readonly Rule[], { number }: Rule): number {
  for (let low = 0, high = rules.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    if (rules[middle].number === number) return middle;
    if (rules[middle].number < number) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** Whether flex treats the rule's trailing context as being of variable length. */
export const hasVariableContext = ({ pattern }: Rule): boolean => pattern?.cut.kind === 'variable';
