// Places where JFlex 1.9.1 builds another scanner than the spec describes. The model follows JFlex.

import type { Finding, Fix } from '../../../checks/finding';
import { ruleLabel } from '../../../spec/labels';
import { actionSpan, fileAt, type Rule } from '../../../spec/spec';
import { insertion, replacement, shifted } from '../../../text/span';
import type { JflexAnalysis, JflexSpec, Quirk } from '../meaning/spec';
import type { Expression } from '../patterns/expression';
import { operandsOf } from '../patterns/measure';
import { itemsOf } from '../syntax/tree';

const code = 'jflex-bug';

const MESSAGES: Readonly<Record<Quirk['kind'], string>> = {
  'lost-blank':
    'JFlex drops a blank that stands just before \\d, \\p{…} or the like in a class. If the class should list it, escape it. If not, remove it.',
  leak: 'Because of a bug in JFlex, "" as the first alternative also matches the repeated start of the second: ("" | a+ b) matches a. Put "" last, or use ?.',
  'beyond-alphabet':
    'This character is outside the alphabet of the scanner. In quotes it corrupts what JFlex builds, so that the rule may match the empty string. Remove it, or use %unicode.',
  unfolded:
    'This macro stands above %caseless, so JFlex ignores the case of only some of its letters, and not of this one. Put %caseless above the macros.',
};

export function* jflexBugs(analysis: JflexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const quirk of spec.quirks) {
    const { kind, start, end } = quirk;
    yield { code, span: { start, end }, message: MESSAGES[kind], fixes: () => fixesOf(spec, quirk) };
  }
  for (const rule of spec.rules) yield* wrongCut(spec, rule);
  yield* wrongPriorities(analysis);
}

function fixesOf({ source, items, settings }: JflexSpec, quirk: Quirk): Fix[] {
  if (quirk.kind === 'lost-blank') {
    const escaped = source.slice(quirk).replaceAll(' ', '\\ ').replaceAll('\t', '\\t');
    return [
      { title: 'Escape the blank', edits: [replacement(quirk, escaped)] },
      { title: 'Remove the blank', edits: [replacement(quirk, '')] },
    ];
  }
  if (quirk.kind !== 'unfolded') return [];
  const [{ item, at }, [marker]] = [items[settings.caselessFrom ?? 0], itemsOf(items, 'marker')];
  const edits = [
    insertion(marker.at + marker.item.length, '%caseless\n'),
    replacement({ start: at, end: at + item.length }, ''),
  ];
  return source.lineAt(at).start === at ? [{ title: 'Move %caseless above the macros', edits }] : [];
}

function* wrongCut(spec: JflexSpec, rule: Rule): Iterable<Finding> {
  const [expression, cut] = [spec.expressions[rule.number - 1], rule.pattern?.cut];
  if (!expression || !cut || cut.kind === 'none') return;
  if (expression.lender && rule.actionRule) {
    const message = `This rule shares the action of ${ruleLabel(spec, rule.actionRule)}, and JFlex also cuts its matches as if it had that rule's lookahead. Give it an action of its own.`;
    const edits = [replacement(actionSpan(rule), rule.actionRule.code.text)];
    yield { code, span: actionSpan(rule), rule, message, fixes: () => [{ title: 'Copy the action', edits }] };
    return;
  }
  const isCounted = cut.kind !== 'search' || cut.tails.some(({ length }) => length !== undefined);
  const counted = cut.kind === 'head' ? expression.head : expression.tail;
  if (!isCounted || !counted || !hasAstralString(counted)) return;
  const message =
    'JFlex counts a quoted character beyond U+FFFF as two, so it ends the token of this rule at the wrong place. Write the character outside quotes, or in a class.';
  yield { code, span: shifted(counted, rule.patternSpan.start), rule, message };
}

function hasAstralString(root: Expression): boolean {
  const seen = new Set([root]);
  for (const expression of seen) {
    const operands = operandsOf(expression);
    if (
      expression.kind === 'string' &&
      operands.some((each) => each.kind === 'characters' && each.set.bounds[0] > 0xffff)
    )
      return true;
    for (const operand of operands) seen.add(operand);
  }
  return false;
}

/** Only where a later rule does take text from an earlier one. */
function* wrongPriorities({ spec, outcomes }: JflexAnalysis): Iterable<Finding> {
  const overtaken = new Set<Rule>();
  for (const { rules } of spec.conditions) {
    let latest = 0;
    for (const rule of rules) {
      if (rule.number < latest) overtaken.add(rule);
      latest = Math.max(latest, rule.number);
    }
  }
  for (const rule of overtaken) {
    const loss = outcomes.lossesOf(rule).find(({ winner }) => winner.number > rule.number);
    if (!loss) continue;
    const { winner } = loss;
    const cause =
      fileAt(spec, winner.at) === fileAt(spec, rule.at)
        ? 'Of two actions on one line, JFlex prefers the later. Give each rule a line of its own.'
        : 'JFlex ranks rules by the line numbers of their actions alone, even across included files.';
    yield {
      code,
      span: rule.patternSpan,
      rule,
      message: `This rule is read first, but loses ties to ${ruleLabel(spec, winner)}. ${cause}`,
      related: [{ span: winner.patternSpan, message: 'The rule that wins' }],
    };
  }
}
