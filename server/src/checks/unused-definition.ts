import type { Analysis } from '../analysis/analysis';
import { sitesOf } from '../spec/sites';
import { knowsAllRules } from '../spec/soundness';
import type { Definition, Spec } from '../spec/spec';
import { excerpt } from '../text/phrases';
import { replacement } from '../text/span';
import type { Finding, Fix } from './finding';
import { unusedDefinitionsOf } from './used-definitions';

export function* unusedDefinitions(analysis: Analysis): Iterable<Finding> {
  const { spec } = analysis;
  if (!knowsAllRules(spec)) return;
  for (const definition of unusedDefinitionsOf(analysis)) {
    const { name } = definition;
    yield {
      code: 'unused-definition',
      span: name,
      message: `No rule uses {${excerpt(name.name)}}.`,
      fixes: () => [removal(spec, definition)],
    };
  }
}

function removal(spec: Spec, definition: Definition): Fix | undefined {
  const { name } = definition.name;
  const others = sitesOf(spec)
    .filter((site) => site.definition !== definition)
    .map(({ text }) => text.text);
  if (others.some((text) => text.includes(`{${name}}`))) return undefined;
  // Where the bare name or the like appears, the definition was probably meant to be used.
  const preserves =
    !others.some((text) => text.split(/[^\w-]/).includes(name)) && !spec.source.bytes.includes(`{${name}}`);
  return {
    title: `Remove the definition of ${excerpt(name)}`,
    edits: [replacement(spec.source.wholeLines(definition.name), '')],
    preserves,
  };
}
