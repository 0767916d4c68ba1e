// How messages name the parts of a spec.
import { excerpt } from '../text/phrases';
import { type Condition, fileAt, type Rule, type Spec } from './spec';

/** In the file that holds the offset. */
export function lineNumber(spec: Spec, offset: number): number {
  const { source, start } = fileAt(spec, offset);
  return source.lineOf(offset - start) + 1;
}

export function patternLabel({ source }: Spec, rule: Rule): string {
  return excerpt(source.show(rule.patternSpan));
}

/** `[a-z]+ on line 3` */
export function ruleLabel(spec: Spec, rule: Rule): string {
  const file = fileAt(spec, rule.patternSpan.start).path?.replace(/.*[/\\]/, '');
  return `${patternLabel(spec, rule)} on line ${lineNumber(spec, rule.patternSpan.start)}${file ? ` of ${excerpt(file)}` : ''}`;
}

/** ` in STR`, or nothing in a spec without start conditions. */
export function inCondition({ conditions }: Spec, { name }: Condition): string {
  return conditions.length > 1 ? ` in ${excerpt(name)}` : '';
}
