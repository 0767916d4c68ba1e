import type { Analysis } from '../analysis/analysis';
import { knowsAllRules } from '../spec/soundness';
import type { Condition, Spec } from '../spec/spec';
import { excerpt } from '../text/phrases';
import { insertion } from '../text/span';
import { appendRule } from './edits/append-rule';
import { slotBeside } from './edits/layout';
import type { Finding, Fix } from './finding';

export function* missingEofRules({ spec }: Analysis): Iterable<Finding> {
  if (!knowsAllRules(spec)) return;
  for (const condition of spec.conditions) {
    const { name, exclusive, eofRule, declaration, rules } = condition;
    if (!exclusive || eofRule || !declaration || rules.length === 0) continue;
    const message = `If the input ends in ${excerpt(name)}, the scanner stops without a word. Add an <<EOF>> rule to report what was left open.`;
    yield {
      code: 'missing-eof-rule',
      span: declaration,
      message,
      condition,
      fixes: () => [addEofRule(spec, condition)],
    };
  }
}

function addEofRule(spec: Spec, condition: Condition): Fix | undefined {
  const { name } = condition;
  const { notation } = spec.dialect;
  const action = notation.action([notation.complain(`end of input in ${name}`, false), notation.terminate(spec)]);
  const last = condition.rules.findLast(({ conditions }) => conditions.length === 1);
  const slot = last && slotBeside(spec, last, 'after', ({ named }) => named.every((each) => each === condition));
  const edits = slot
    ? [insertion(slot.at, `${slot.indent}${slot.scope?.named.length ? '' : `<${name}>`}<<EOF>>  ${action}\n`)]
    : appendRule(spec, `<${name}><<EOF>>`, action);
  return edits && { title: `Add an <<EOF>> rule for ${excerpt(name)}`, edits };
}
