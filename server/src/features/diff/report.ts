import { lex } from '../../actions/tokens';
import { ruleLabel } from '../../spec/labels';
import { actionOf, type Rule, type Spec } from '../../spec/spec';
import { counted, excerpt, listed, quoted } from '../../text/phrases';
import type { Comparison, Difference } from './compare';
import type { Result } from './side';

const ACTION_WIDTH = 70;
/** How much of the common text stays in front of the first change. */
const LEAD = 20;

function actionText(spec: Spec, rule: Rule | undefined): string {
  return spec.source.codec
    .decode(((rule && actionOf(rule)) ?? spec.program().runtime.defaultAction).text)
    .replace(/\s*\n\s*/g, '\n');
}

/** An action on one line. Of a long one, the part where it first differs from the `other` version's. */
function changedPart(action: string, other: string): string {
  const [own, theirs] = [action, other].map((text) => lex({ text }).tokens);
  const index = own.findIndex(({ text }, i) => text !== theirs[i]?.text);
  if (Math.max(action.length, other.length) <= ACTION_WIDTH || (index < 0 && own.length === theirs.length))
    return excerpt(action, ACTION_WIDTH);
  let change = own[index]?.start ?? action.length;
  for (let i = 0; index >= 0 && own[index].text[i] === theirs[index]?.text[i]; i++) change++;
  const from = change - LEAD;
  return excerpt(from > LEAD ? `…${action.slice(from).replace(/^[\udc00-\udfff]/, '')}` : action, ACTION_WIDTH);
}

function ruleText(spec: Spec, rule: Rule | undefined, otherAction: string): string {
  if (!rule) return spec.jam ? 'no rule, so the scanner stops' : 'the default rule: ECHO';
  return `${ruleLabel(spec, rule)}: ${changedPart(actionText(spec, rule), otherAction) || 'no action'}`;
}

/** One version's part in a difference: a rule, and then any that run after it has rejected. */
export type Account = readonly { readonly rule?: Rule; readonly words: string }[];

export interface Told {
  readonly heading: string;
  readonly old: Account;
  readonly now: Account;
}

function accountOf(spec: Spec, input: string, results: readonly Result[], otherActions: readonly string[]): Account {
  return results.map(({ rule, length }, i) => ({
    rule,
    words: `${i > 0 ? 'and if that rejects, ' : ''}takes ${quoted(input.slice(0, length), spec.source.codec)} by ${ruleText(spec, rule, otherActions[i] ?? '')}`,
  }));
}

export function tell({ old, now }: Comparison, difference: Difference): Told {
  const { condition } = difference;
  if (difference.kind === 'token') {
    const { input, midLine, conditions } = difference;
    const oldActions = difference.old.map(({ rule }) => actionText(old, rule));
    const newActions = difference.now.map(({ rule }) => actionText(now, rule));
    return {
      heading: `In ${listed(conditions)}, on ${quoted(input, now.source.codec, 400)}${midLine ? ' within a line' : ''}`,
      old: accountOf(old, input, difference.old, newActions),
      now: accountOf(now, input, difference.now, oldActions),
    };
  }
  if (difference.kind !== 'eof')
    return { heading: `The start condition ${condition} was ${difference.kind}`, old: [], now: [] };
  const ending = (spec: Spec, rule: Rule | undefined, otherAction: string): Account => [
    { rule, words: rule ? ruleText(spec, rule, otherAction) : 'no rule, so the scan ends' },
  ];
  return {
    heading: `In ${condition}, at the end of input`,
    old: ending(old, difference.old, actionText(now, difference.now)),
    now: ending(now, difference.now, actionText(old, difference.old)),
  };
}

export function verdictText({ verdict, differences, doubts }: Comparison): string {
  return {
    same: 'Same: both cut every input the same way in every start condition, and run the same actions.',
    different: `Different: ${counted(differences.length, 'difference')}${doubts.length > 0 ? ', and perhaps more' : ''}.`,
    undecided: 'Undecided: no difference was found, but not every input could be covered.',
  }[verdict];
}

/** What the verdict does not cover. */
export function caveatsOf({ doubts, surroundingsDiffer }: Comparison): string[] {
  const note = surroundingsDiffer ? ['Code or options outside the rules also changed. They are not compared.'] : [];
  return [...doubts, ...note];
}

function differenceText({ heading, old, now }: Told): string {
  const lines = (account: Account): string => account.map(({ words }) => words).join('\n       ');
  return old.length === 0 ? `${heading}.` : `${heading}:\n  old: ${lines(old)}\n  new: ${lines(now)}`;
}

/** The report for a terminal. */
export function comparisonText(comparison: Comparison): string {
  const differences = comparison.differences.map((each) => differenceText(tell(comparison, each)));
  return `${[...differences, ...caveatsOf(comparison), verdictText(comparison)].join('\n\n')}\n`;
}
