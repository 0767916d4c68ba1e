import { followOf, setsOf } from '../../analysis/part-sets';
import { examplesOf } from '../../automata/examples';
import type { Pattern } from '../../spec/pattern';
import { narrowed } from '../../spec/recode';
import type { Spec } from '../../spec/spec';
import { clipped, excerpt, quoted } from '../../text/phrases';
import type { PatternSite } from '../locate';
import type { Markup } from '../markup';

/** The lines on nullable, first, last and examples: of one node with its follow set, or of the whole pattern. */
export function setLines(spec: Spec, whole: Pattern, markup: Markup, node?: number): string[] {
  const pattern = narrowed(whole);
  const alphabet = pattern.coding?.alphabet ?? spec.alphabet;
  const sets = setsOf(pattern, node);
  if (!sets) return ['Too large to show its sets.'];
  const shown = (set: typeof sets.first): string => {
    const text = alphabet.describe(set);
    return text.startsWith('[') ? markup.code(text) : text;
  };
  const lines = [
    `${markup.strong('nullable')}: ${sets.expression.nullable ? 'yes' : 'no'}`,
    `${markup.strong('first')}: ${shown(sets.first)}`,
    `${markup.strong('last')}: ${shown(sets.last)}`,
  ];
  const follow = node === undefined ? undefined : followOf(pattern, node);
  if (follow) {
    const parts = [(follow.bytes.size > 0 || !follow.end) && shown(follow.bytes), follow.end && 'the end of the match'];
    lines.push(`${markup.strong('follow')}: ${parts.filter(Boolean).join(', or ')}`);
  }
  const examples = examplesOf(sets.expression, 4).map((text) =>
    markup.code(quoted(alphabet.spell(text), spec.source.codec, 40)),
  );
  lines.push(`${markup.strong('examples')}: ${examples.join(', ') || 'none'}`);
  return lines;
}

export function expansionLine(spec: Spec, { text, pattern }: PatternSite, markup: Markup): string | false {
  const expanded = pattern ? spec.dialect.expanded(spec, text) : text.text;
  return (
    expanded !== text.text &&
    `${markup.strong('expands to')}: ${markup.code(excerpt(spec.source.codec.decode(expanded), 400))}`
  );
}

export function describePart(
  spec: Spec,
  { text }: PatternSite,
  pattern: Pattern,
  index: number,
  markup: Markup,
): string {
  const { source, definitions } = spec;
  const node = pattern.nodes[index];
  const written = text.text.slice(node.start, node.end);
  const body = definitions.get(/^\{(.*)\}$/.exec(written)?.[1] ?? '')?.body;
  const title = body ? 'Definition' : 'Sub-expression';
  return markup.lines([
    `${markup.strong(title)} ${markup.code(excerpt(source.codec.decode(written), 80))}`,
    body && `${markup.strong('defined as')}: ${markup.code(clipped(source.codec.decode(body.text), 200))}`,
    ...setLines(spec, pattern, markup, index),
  ]);
}

export function describeDefinition(spec: Spec, site: PatternSite, markup: Markup): string {
  return markup.lines([
    `${markup.strong('Definition')} ${markup.code(excerpt(site.definition?.name.name ?? '', 80))}`,
    expansionLine(spec, site, markup),
    ...(site.pattern ? setLines(spec, site.pattern, markup) : ['Its pattern cannot be read on its own.']),
  ]);
}
