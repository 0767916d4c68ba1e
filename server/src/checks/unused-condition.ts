import type { Analysis } from '../analysis/analyzer';
import { isMentioned } from '../spec/code/mentions';
import { entersByNumber, isEntered } from '../spec/code/switches';
import { declarationExtent } from '../spec/declarations';
import { knowsAllRules } from '../spec/soundness';
import { conditionNamed, type Spec } from '../spec/spec';
import { itemAt } from '../syntax/tree';
import { excerpt } from '../text/phrases';
import { replacement, type Span } from '../text/span';
import type { Finding, Fix } from './finding';

export function* unusedConditions({ spec }: Analysis): Iterable<Finding> {
  if (!knowsAllRules(spec)) return;
  for (const condition of spec.conditions) {
    const { name, declaration } = condition;
    if (!declaration || conditionNamed(spec, name) !== condition || isEntered(spec, condition)) continue;
    if (entersByNumber(spec)) return;
    const hasRules = spec.tree.items.some(
      (item) => item.kind === 'prefix' && item.names.some((each) => each.name === name),
    );
    const message = hasRules
      ? `Nothing in this file enters ${excerpt(name)}, so its rules never run. Add BEGIN(${excerpt(name)}) to an action.`
      : `The start condition ${excerpt(name)} is never used.`;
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
