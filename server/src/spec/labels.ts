// How messages name the parts of a spec.
import { excerpt } from '../text/phrases';
import type { Condition, Rule, Spec } from './spec';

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
