import type { Analysis } from '../analysis/analyzer';
import { isEntered, ruleThatNames } from '../spec/code/entries';
import { isMentioned } from '../spec/code/mentions';
import { entersByNumber } from '../spec/code/switches';
import { declarationExtent } from '../spec/declarations';
import { ruleLabel } from '../spec/labels';
import { knowsAllRules } from '../spec/soundness';
import type { Spec } from '../spec/spec';
import { itemAt } from '../syntax/tree';
import { excerpt } from '../text/phrases';
import { replacement, type Span } from '../text/span';
import type { Finding, Fix } from './finding';

export function* unusedConditions({ spec }: Analysis): Iterable<Finding> {
  if (!knowsAllRules(spec)) return;
  for (const condition of spec.conditions) {
    const { name, declaration } = condition;
    if (!declaration || spec.program().conditions.get(name) !== condition.index || isEntered(spec, condition)) continue;
    if (entersByNumber(spec)) return;
    const hasRules = spec.tree.items.some(
      (item) => item.kind === 'prefix' && item.names.some((each) => each.name === name),
    );
    const source = ruleThatNames(spec, condition);
    let message = `The start condition ${excerpt(name)} is never used.`;
    if (source)
      message = `${excerpt(name)} is entered only by rules that never run, such as ${ruleLabel(spec, source)}. Enter it from a condition that is in use.`;
    else if (hasRules)
      message = `Nothing in this file enters ${excerpt(name)}, so its rules never run. Add BEGIN(${excerpt(name)}) to an action.`;
    yield {
      code: 'unused-condition',
      span: declaration,
      message,
      condition,
      fixes: () => [hasRules || isMentioned(spec, name) ? undefined : removal(spec, name, declaration)],
    };
  }
}

function removal({ source, tree }: Spec, name: string, declaration: Span): Fix {
  const item = itemAt(tree, declaration.start)?.item;
  const alone = item?.kind === 'conditions' && item.names.length === 1;
  return {
    title: `Remove the start condition ${excerpt(name)}`,
    edits: [replacement(declarationExtent(source, declaration, alone), '')],
    preserves: true,
  };
}
