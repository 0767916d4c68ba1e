import { followOf, setsOf } from '../../analysis/part-sets';
import { examplesOf } from '../../automata/examples';
import type { Pattern } from '../../spec/pattern';
import { narrowed } from '../../spec/recode';
import type { Spec } from '../../spec/spec';
import { clipped, excerpt, quoted } from '../../text/phrases';
import type { PatternSite } from '../locate';
import type { Markup } from '../markup';

/** The examples, and one line of sets: of one node with its follow set, or of the whole pattern. */
export function setLines(
  spec: Spec,
  whole: Pattern,
  markup: Markup,
  node?: number,
): { examples?: string; sets: string } {
  const pattern = narrowed(whole);
  const alphabet = pattern.coding?.alphabet ?? spec.alphabet;
  const sets = setsOf(pattern, node);
  if (!sets) return { sets: 'Too large to show its sets.' };
  const shown = (set: typeof sets.first): string => {
    const text = alphabet.describe(set);
    return text.startsWith('[') ? markup.code(text) : text;
  };
  const facts = [
    `${markup.strong('nullable')}: ${sets.expression.nullable ? 'yes' : 'no'}`,
    `${markup.strong('first')}: ${shown(sets.first)}`,
    `${markup.strong('last')}: ${shown(sets.last)}`,
  ];
  const follow = node === undefined ? undefined : followOf(pattern, node);
  if (follow) {
    const parts = [(follow.bytes.size > 0 || !follow.end) && shown(follow.bytes), follow.end && 'the end of the match'];
    facts.push(`${markup.strong('follow')}: ${parts.filter(Boolean).join(', or ')}`);
  }
  const examples = examplesOf(sets.expression, 4).map((text) =>
    markup.code(quoted(alphabet.spell(text), spec.source.codec, 40)),
  );
  return { examples: `${markup.strong('examples')}: ${examples.join(', ') || 'none'}`, sets: facts.join(' · ') };
}

export function expansionLine(spec: Spec, { text, pattern }: PatternSite, markup: Markup): string | false {
  const expanded = pattern ? spec.dialect.expanded(spec, text) : text.text;
  return (
    expanded !== text.text &&
    `${markup.strong('expands to')}: ${markup.code(excerpt(spec.source.codec.decode(expanded), 240))}`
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
  const heading = `${markup.strong(title)} ${markup.code(excerpt(source.codec.decode(written), 80))}`;
  const { examples, sets } = setLines(spec, pattern, markup, index);
  if (!body) return markup.lines([examples ? `${heading} · ${examples}` : heading, sets]);
  return markup.lines([`${heading} is ${markup.code(clipped(source.codec.decode(body.text), 160))}`, examples, sets]);
}

export function describeDefinition(spec: Spec, site: PatternSite, markup: Markup): string {
  const { examples, sets } = site.pattern
    ? setLines(spec, site.pattern, markup)
    : { sets: 'Its pattern cannot be read on its own.' };
  return markup.lines([
    `${markup.strong('Definition')} ${markup.code(excerpt(site.definition?.name.name ?? '', 80))}`,
    examples,
    sets,
    expansionLine(spec, site, markup),
  ]);
}
