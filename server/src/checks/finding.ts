import type { Analysis } from '../analysis/analyzer';
import type { Example } from '../analysis/outcomes';
import type { Condition, Rule, Spec } from '../spec/spec';
import type { Repair } from '../syntax/problem';
import { excerpt, quoted } from '../text/phrases';
import type { Span } from '../text/span';
import type { DiagnosticCode, Severity } from './codes';
import type { Settings } from './settings';

export interface Fix extends Repair {
  /** Whether the scanner behaves exactly as before. Only such fixes are applied without asking. */
  readonly preserves?: boolean;
}

export interface Finding {
  readonly code: DiagnosticCode;
  readonly span: Span;
  readonly message: string;
  /** Where it differs from the code's default level. */
  readonly severity?: Severity;
  readonly rule?: Rule;
  readonly condition?: Condition;
  /** Input bytes that show the finding. */
  readonly witness?: string;
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  /** Candidates, made only when someone asks. They are tried on a copy before they are offered. */
  readonly fixes?: () => readonly (Fix | undefined)[];
}

/** A check that searches yields nothing now and then, to let other work in. */
export type Check = (analysis: Analysis, settings: Settings) => Iterable<Finding | void>;

export function lineNumber({ source }: Spec, offset: number): number {
  return source.lineOf(offset) + 1;
}

export function patternLabel({ source }: Spec, rule: Rule): string {
  return excerpt(source.show(rule.patternSpan));
}

/** `[a-z]+ on line 3` */
export function ruleLabel(spec: Spec, rule: Rule): string {
  return `${patternLabel(spec, rule)} on line ${lineNumber(spec, rule.patternSpan.start)}`;
}

/** ` in STR`, or nothing in a spec without start conditions. */
export function inCondition({ conditions }: Spec, { name }: Condition): string {
  return conditions.length > 1 ? ` in ${excerpt(name)}` : '';
}

/** `"loop" in STR` */
export function exampleLabel(spec: Spec, { text, midLine, condition }: Example): string {
  return `${quoted(text, spec.source.codec)}${midLine ? ' within a line' : ''}${inCondition(spec, condition)}`;
}

/** The fields of a finding that an example fills. Text that works only within a line is no witness: a scan begins at a line start. */
export function witnessed({ text, midLine, condition }: Example): Pick<Finding, 'condition' | 'witness'> {
  return { condition, witness: midLine ? undefined : text };
}

/** The rules that pass a test. The test must not depend on code, since it is repeated only when the matching changes. */
export function suspects(test: (analysis: Analysis, rule: Rule) => boolean): (analysis: Analysis) => Rule[] {
  const known = new WeakMap<object, number[]>();
  return (analysis) => {
    const { matching, spec } = analysis;
    if (!known.has(matching))
      known.set(
        matching,
        spec.rules.filter((rule) => test(analysis, rule)).map(({ number }) => number - 1),
      );
    return (known.get(matching) ?? []).map((index) => spec.rules[index]);
  };
}
