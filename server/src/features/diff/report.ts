import { ruleLabel } from '../../spec/labels';
import { actionOf, type Rule, type Spec } from '../../spec/spec';
import { counted, excerpt, quoted } from '../../text/phrases';
import type { Comparison, Difference } from './compare';
import type { Result } from './side';

function ruleText(spec: Spec, rule: Rule | undefined): string {
  if (!rule) return spec.options.nodefault ? 'no rule, so the scanner stops' : 'the default rule: ECHO';
  return `${ruleLabel(spec, rule)}: ${excerpt(spec.source.codec.decode(actionOf(rule)?.text ?? 'ECHO;'), 70) || 'no action'}`;
}

function resultText(spec: Spec, input: string, results: readonly Result[]): string {
  return results
    .map(({ rule, length }) => `takes ${quoted(input.slice(0, length), spec.source.codec)} by ${ruleText(spec, rule)}`)
    .join('\n       and if that rejects, ');
}

function differenceText({ old, now }: Comparison, difference: Difference): string {
  const { condition } = difference;
  if (difference.kind === 'token') {
    const { input, midLine } = difference;
    const heading = `In ${condition}, on ${quoted(input, now.source.codec, 400)}${midLine ? ' within a line' : ''}:`;
    return `${heading}\n  old: ${resultText(old, input, difference.old)}\n  new: ${resultText(now, input, difference.now)}`;
  }
  if (difference.kind !== 'eof') return `The start condition ${condition} was ${difference.kind}.`;
  const ending = (spec: Spec, rule: Rule | undefined): string =>
    rule ? ruleText(spec, rule) : 'no rule, so the scan ends';
  return `In ${condition}, at the end of input:\n  old: ${ending(old, difference.old)}\n  new: ${ending(now, difference.now)}`;
}

/** The report for a terminal or a plain editor. */
export function comparisonText(comparison: Comparison): string {
  const { verdict, differences, doubts, surroundingsDiffer } = comparison;
  const summary = {
    same: 'Same: both cut every input the same way in every start condition, and run the same actions.',
    different: `Different: ${counted(differences.length, 'difference')}${doubts.length > 0 ? ', and perhaps more' : ''}.`,
    undecided: 'Undecided: no difference was found, but not every input could be covered.',
  }[verdict];
  const note = surroundingsDiffer ? ['Code or options outside the rules also changed. They are not compared.'] : [];
  return `${[...differences.map((each) => differenceText(comparison, each)), ...doubts, ...note, summary].join('\n\n')}\n`;
}
