import { type Pattern, readPattern } from '../spec/patterns';
import type { Site } from '../spec/sites';
import type { Definition, Rule, Spec } from '../spec/spec';
import { itemAt } from '../syntax/tree';

/** A site with its meaning, which is absent if it has an error. */
export interface PatternSite extends Site {
  readonly pattern?: Pattern;
}

export function siteOfRule(rule: Rule): PatternSite {
  return { text: rule.item.pattern, start: rule.patternSpan.start, pattern: rule.pattern, rule };
}

/** A definition is read as if it were a rule of its own. */
export function siteOfDefinition({ options, definitions }: Spec, definition: Definition): PatternSite {
  return {
    text: definition.body,
    start: definition.bodySpan.start,
    pattern: readPattern(definition.body, options, definitions).pattern,
    definition,
  };
}

/** The rule or definition on whose lines the offset is. */
export function siteAt(spec: Spec, offset: number): PatternSite | undefined {
  const placed = itemAt(spec.tree, offset);
  if (placed?.item.kind === 'definition') {
    const definition = spec.definitions.get(placed.item.name.name);
    return definition?.name.start === placed.at ? siteOfDefinition(spec, definition) : undefined;
  }
  const rule = spec.allRules.find(({ at }) => at === placed?.at);
  return rule && siteOfRule(rule);
}
