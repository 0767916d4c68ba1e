import type { Analysis } from '../analysis/analysis';
import { isEntered, ruleThatNames } from '../spec/code/entries';
import { isMentioned } from '../spec/code/mentions';
import { entersByNumber } from '../spec/code/switches';
import { ruleLabel } from '../spec/labels';
import { declarationExtent } from '../spec/sites';
import { knowsAllRules } from '../spec/soundness';
import type { Spec } from '../spec/spec';
import { excerpt } from '../text/phrases';
import { replacement, type Span } from '../text/span';
import type { Finding, Fix } from './finding';

export function* unusedConditions({ spec }: Analysis): Iterable<Finding> {
  if (!knowsAllRules(spec)) return;
  for (const condition of spec.conditions) {
    const { name, declaration } = condition;
    if (!declaration || spec.program().conditions.get(name) !== condition.index || isEntered(spec, condition)) continue;
    if (entersByNumber(spec)) return;
    const hasRules = isInPrefix(spec, name);
    const source = ruleThatNames(spec, condition);
    let message = `The start condition ${excerpt(name)} is never used.`;
    if (source)
      message = `${excerpt(name)} is entered only by rules that never run, such as ${ruleLabel(spec, source)}. Enter it from a condition that is in use.`;
    else if (hasRules)
      message = `Nothing in this file enters ${excerpt(name)}, so its rules never run. Add ${spec.dialect.notation.begin(excerpt(name)).slice(0, -1)} to an action.`;
    yield {
      code: 'unused-condition',
      span: declaration,
      message,
      condition,
      fixes: () => [hasRules || isMentioned(spec, name) ? undefined : removal(spec, name, declaration)],
    };
  }
}

function isInPrefix({ allRules, scopes, source }: Spec, name: string): boolean {
  const names = ({ prefix }: { readonly prefix?: Span }): boolean =>
    prefix !== undefined &&
    source.slice(prefix).includes(name) &&
    source
      .slice(prefix)
      .split(/[\s<,>]+/)
      .includes(name);
  return scopes.some(names) || allRules.some(names);
}

function removal({ source }: Spec, name: string, declaration: Span): Fix {
  return {
    title: `Remove the start condition ${excerpt(name)}`,
    edits: [replacement(declarationExtent(source, declaration), '')],
    preserves: true,
  };
}
