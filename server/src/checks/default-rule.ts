import type { Analysis } from '../analysis/analyzer';
import { type Gap, gapOf } from '../analysis/gaps';
import { returnsTokens } from '../spec/code/actions';
import { inCondition } from '../spec/labels';
import { knowsAllRules } from '../spec/soundness';
import type { Condition, Spec } from '../spec/spec';
import { WHITE_SPACE } from '../syntax/char-class';
import { classText, describeSet } from '../syntax/print';
import { clipped } from '../text/phrases';
import { memoized } from '../text/recent';
import { appendRule } from './edits/declare';
import { exampleLabel, witnessed } from './examples';
import type { Finding, Fix } from './finding';

/** One finding for each condition in which some input matches no rule. */
export function* defaultRules(analysis: Analysis): Iterable<Finding> {
  const { spec, tables } = analysis;
  if (!knowsAllRules(spec)) return;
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
      fixes: () => [cover(spec, condition, gap)],
    };
  }
}

function placeOf({ marker }: Spec, { declaration }: Condition): Finding['span'] {
  return declaration ?? marker ?? { start: 0, end: 0 };
}

const advice = memoized(({ bytes }: Gap): string =>
  bytes.size === 1 ? 'Add a rule for it.' : `Add a rule for what is left: ${clipped(describeSet(bytes), 80)}.`,
);

/** A last rule for the gap. It skips white space, reports anything else in a scanner, and copies it in a filter. */
function cover(spec: Spec, condition: Condition, { bytes }: Gap): Fix | undefined {
  const isBlank = WHITE_SPACE.contains(bytes);
  const pattern = isBlank ? classText(bytes).replace(/^\[(\\.)\]$/, '$1') : bytes.has(10) ? '.|\\n' : '.';
  const action =
    !returnsTokens(spec) && !spec.options.nodefault
      ? 'ECHO;'
      : isBlank
        ? ';'
        : `fprintf(stderr, "unexpected character '%s'\\n", yytext);`;
  const edits = appendRule(spec, (spec.conditions.length > 1 ? `<${condition.name}>` : '') + pattern, action);
  return edits && { title: `Add a rule for unmatched input${inCondition(spec, condition)}`, edits };
}
