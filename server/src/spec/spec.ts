import type { Program } from '../actions/program';
import type { Code } from '../actions/tokens';
import type { Dialect } from '../dialects/dialect';
import { memoized } from '../text/memo';
import type { Source } from '../text/source';
import { indexAt, type Span } from '../text/span';
import type { Task } from '../text/task';
import type { Alphabet } from './alphabet';
import type { Pattern } from './pattern';
import type { Problem } from './problem';
import type { Written } from './written';

/** What a spec means, whichever generator it is for. All offsets count in `source`. */
export interface Spec {
  readonly dialect: Dialect;
  /** The text of all its files, one after the other, so that an offset also tells the file. */
  readonly source: Source;
  /** The spec's own file, then those that it includes. */
  readonly files: readonly SpecFile[];
  readonly alphabet: Alphabet;
  /** What becomes of input that no rule matches, if there is no default rule to copy it: `the scanner stops with …`. */
  readonly jam?: string;
  /** Whether an empty match is a token where nothing longer matches. */
  readonly emptyMatches: boolean;
  /** Whether actions can hand a match on to the next best rule. Absent if that depends on what they say. */
  readonly rejects?: boolean;
  /** The options in force, each in one spelling, for comparing two versions. */
  readonly directives: readonly string[];
  /** What the file is, if it is plainly no spec. */
  readonly foreign?: string;
  /** The first definition of each name. */
  readonly definitions: ReadonlyMap<string, Definition>;
  /** The first is the one that is built in. A name declared twice may have two entries. */
  readonly conditions: readonly Condition[];
  /** The rules that the generator numbers: rule `n` is at index `n - 1`. */
  readonly rules: readonly Rule[];
  /** Those and the `<<EOF>>` rules, in file order. */
  readonly allRules: readonly Rule[];
  readonly scopes: readonly Scope[];
  /** All code that is no rule's action. */
  readonly code: readonly PlacedCode[];
  /** The `%%` before the rules. */
  readonly marker?: Span;
  /** From the line after the marker to the end of the rules. */
  readonly rulesSection: Span;
  readonly problems: readonly Problem[];
  /** What its code means. It is read when first asked for. */
  readonly program: () => Program;
  /** Reads it ahead of that, with pauses. */
  readonly readProgram: () => Task<void>;
}

/** A reader fills these in last. Caches go by a spec's identity, so it is not copied. */
export type Unfinished<S extends Spec> = S & { problems: Spec['problems']; foreign?: string };

export interface SpecFile {
  /** Absent for the spec's own. */
  readonly path?: string;
  readonly source: Source;
  /** Where its text begins in that of the whole spec. */
  readonly start: number;
  /** The directive that brings it in. */
  readonly includedAt?: Span;
}

export interface Name extends Span {
  readonly name: string;
}

/** A definition or a start condition, where the generator itself reads its name. */
export interface Occurrence extends Name {
  readonly kind: 'definition' | 'condition';
  readonly declares: boolean;
}

/** A piece of code, at its offsets from some place. */
export interface Stretch extends Code, Span {}

/** A `bar` borrows the next rule's action, and a `percent` one stands between marks of its own. */
export interface Action extends Stretch {
  readonly form: 'plain' | 'percent' | 'bar';
}

/** The list of start conditions before a rule or a scope. `all` is for one that stands for every condition. */
export interface Prefix extends Span {
  readonly all: boolean;
}

export interface Definition {
  readonly name: Name;
  readonly body: Written;
  readonly bodySpan: Span;
}

export interface Condition {
  readonly index: number;
  readonly name: string;
  readonly exclusive: boolean;
  /** Absent for the first. */
  readonly declaration?: Span;
  /** The numbered rules that are active here, by priority. */
  readonly rules: Rule[];
  eofRule?: Rule;
}

export interface Scope {
  /** From the prefix to the closing brace, or to the end of the rules if there is none. */
  span: Span;
  readonly prefix?: Prefix;
  readonly brace: Span;
  closer?: Span;
  readonly parent?: Scope;
  /** The conditions that it and its parents name. */
  readonly named: readonly Condition[];
}

export interface Rule {
  /** Where the offsets of its `code` count from, and the offset after its last line. */
  readonly at: number;
  readonly end: number;
  /** These two objects last for as long as the rule's text stays the same. */
  readonly written: Written;
  readonly code: Action;
  /** 0 for an `<<EOF>>` rule, unless it has no condition left: flex then numbers it. */
  readonly number: number;
  readonly eof: boolean;
  /** From the prefix to the end of the action. */
  readonly span: Span;
  readonly patternSpan: Span;
  readonly prefix?: Prefix;
  readonly scope?: Scope;
  readonly conditions: readonly Condition[];
  /** Whether a prefix or a scope names its conditions. */
  readonly qualified: boolean;
  /** Where priority does not simply follow the order of the rules: a key that changes whenever this one's does. */
  ranking?: string;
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

export function actionSpan({ code, at }: Rule): Span {
  return { start: at + code.start, end: at + code.end };
}

/** The code that runs when the rule wins. */
export function actionOf(rule: Rule): Code | undefined {
  return rule.actionRule?.code;
}

/** All code, actions included, in no particular order. */
export function allCode({ code, allRules }: Spec): PlacedCode[] {
  return [...code, ...allRules.map(({ code, at }): PlacedCode => ({ code, at: at + code.start, place: 'action' }))];
}

const ruleStarts = memoized((rules: readonly Rule[]) => rules.map(({ span }) => span.start));

export function ruleAt({ allRules }: Spec, offset: number): Rule | undefined {
  const rule = allRules[indexAt(ruleStarts(allRules), offset)];
  return rule && offset <= rule.span.end ? rule : undefined;
}

/** By rule number; nothing for a list that is in file order, as nearly all are. */
const slotsOutOfOrder = memoized((rules: readonly Rule[]) =>
  rules.every(({ number }, slot) => slot === 0 || rules[slot - 1].number <= number)
    ? undefined
    : new Map(rules.map(({ number }, slot) => [number, slot])),
);

/** The index of a numbered rule among a condition's, or -1. */
export function slotOf(rules: readonly Rule[], { number }: Rule): number {
  for (let low = 0, high = rules.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    if (rules[middle].number === number) return middle;
    if (rules[middle].number < number) low = middle + 1;
    else high = middle - 1;
  }
  return slotsOutOfOrder(rules)?.get(number) ?? -1;
}

/** Whether flex treats the rule's trailing context as being of variable length. */
export const hasVariableContext = ({ pattern }: Rule): boolean => pattern?.cut.kind === 'variable';

const codeStarts = memoized((code: readonly PlacedCode[]) => code.map(({ at }) => at));

/** The action or other code that holds an offset. */
export function codeAt(spec: Spec, offset: number): PlacedCode | undefined {
  const rule = ruleAt(spec, offset);
  const piece = rule
    ? { code: rule.code, at: actionSpan(rule).start, place: 'action' as const }
    : spec.code[indexAt(codeStarts(spec.code), offset)];
  return piece && offset >= piece.at && offset <= piece.at + piece.code.text.length ? piece : undefined;
}

export function fileAt({ files }: Spec, offset: number): SpecFile {
  return files.findLast(({ start }) => start <= offset) ?? files[0];
}

export const writtenNames = memoized((spec: Spec): readonly Occurrence[] => spec.dialect.namesIn(spec));

/** A default rule matches one character, and so is longer than any empty match. */
export const takesEmptyMatches = ({ emptyMatches, jam }: Spec): boolean => emptyMatches && jam !== undefined;
