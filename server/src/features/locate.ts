import type { Pattern } from '../spec/pattern';
import type { Site } from '../spec/sites';
import type { Definition, Rule, Spec } from '../spec/spec';

/** A site with its meaning, which is absent if it has an error. */
export interface PatternSite extends Site {
  readonly pattern?: Pattern;
}

export function siteOfRule(rule: Rule): PatternSite {
  return { text: rule.written, start: rule.patternSpan.start, pattern: rule.pattern, rule };
}

/** A definition is read as if it were a rule of its own. */
export function siteOfDefinition(spec: Spec, definition: Definition): PatternSite {
  return {
    text: definition.body,
    start: definition.bodySpan.start,
    pattern: spec.dialect.patternOf(spec, definition),
    definition,
  };
}

/** The rule or definition on whose lines the offset is. */
export function siteAt(spec: Spec, offset: number): PatternSite | undefined {
  const { source, definitions, allRules } = spec;
  const definition = [...definitions.values()].find(
    ({ name, bodySpan }) => name.start <= offset && offset <= source.lineAt(bodySpan.end).end,
  );
  if (definition) return siteOfDefinition(spec, definition);
  const rule = allRules.find(
    ({ patternSpan, at, end, prefix }) => (prefix ? patternSpan.start : at) <= offset && offset < end,
  );
  return rule && siteOfRule(rule);
}
