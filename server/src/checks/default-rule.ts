import type { Analysis } from '../analysis/analyzer';
import { type Gap, gapOf } from '../analysis/gaps';
import { returnsTokens } from '../spec/code/mentions';
import { isPartial } from '../spec/read';
import type { Condition, Spec } from '../spec/spec';
import { describeSet } from '../syntax/print';
import { clipped } from '../text/phrases';
import { memoized } from '../text/recent';
import { exampleLabel, type Finding, witnessed } from './finding';

/** One finding for each condition in which some input matches no rule. */
export function* defaultRules(analysis: Analysis): Iterable<Finding> {
  const { spec, tables } = analysis;
  if (!spec.marker || isPartial(spec) || hasLostRules(spec)) return;
  for (const condition of spec.conditions) {
    // A rule with an error might have covered the gap.
    const gap = tables[condition.index].complete ? gapOf(analysis, condition) : undefined;
    if (!gap) continue;
    const example = { ...gap.shown, condition };
    const result = spec.options.nodefault
      ? 'the scanner stops with "flex scanner jammed"'
      : "flex's default rule copies it to the output";
    yield {
      code: 'default-rule',
      severity: spec.options.nodefault ? 'warning' : returnsTokens(spec) ? undefined : 'hint',
      span: placeOf(spec, condition),
      message: `No rule matches ${exampleLabel(spec, example)}, so ${result}. ${advice(gap)}`,
      ...witnessed(example),
    };
  }
}

/** An unclosed brace, comment or scope leaves it open which rules there are, and in which conditions. */
export function hasLostRules({ problems }: Spec): boolean {
  return problems.some(({ code }) => /^unclosed-(brace|comment|block|scope)$|^stray-brace$/.test(code));
}

export function placeOf({ marker }: Spec, { declaration }: Condition): Finding['span'] {
  return declaration ?? marker ?? { start: 0, end: 0 };
}

const advice = memoized(({ bytes }: Gap): string =>
  bytes.size === 1 ? 'Add a rule for it.' : `Add a rule for what is left: ${clipped(describeSet(bytes), 80)}.`,
);
