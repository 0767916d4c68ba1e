import { followOf, setsOf } from '../../analysis/part-sets';
import { examplesOf } from '../../automata/examples';
import type { Pattern } from '../../spec/patterns';
import type { Spec } from '../../spec/spec';
import { bytesOfClass } from '../../syntax/char-class';
import { expandedText } from '../../syntax/pattern';
import type { PatternToken } from '../../syntax/pattern-tokens';
import type { PatternNode } from '../../syntax/pattern-tree';
import { classMembers, describeSet } from '../../syntax/print';
import { clipped, counted, excerpt, quoted } from '../../text/phrases';
import type { PatternSite } from '../locate';
import type { Markup } from '../markup';
import { operatorMeaning } from '../reference/language';

/** The lines on nullable, first, last and examples: of one node with its follow set, or of the whole pattern. */
export function setLines({ options, source }: Spec, pattern: Pattern, markup: Markup, node?: number): string[] {
  const sets = setsOf(pattern, node);
  if (!sets) return ['Too large to show its sets.'];
  const shown = (set: typeof sets.first): string => {
    const text = describeSet(set, options.alphabet);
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
  const examples = examplesOf(sets.expression, 4).map((text) => markup.code(quoted(text, source.codec, 40)));
  lines.push(`${markup.strong('examples')}: ${examples.join(', ') || 'none'}`);
  return lines;
}

export function expansionLine(
  { source, options, definitions }: Spec,
  { text, pattern }: PatternSite,
  markup: Markup,
): string | false {
  const expanded = pattern ? expandedText(text, options, (name) => definitions.get(name)?.body) : text.text;
  return (
    expanded !== text.text &&
    `${markup.strong('expands to')}: ${markup.code(excerpt(source.codec.decode(expanded), 400))}`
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

/** What an operator means, or what a class holds. `node` is the innermost one at the token. */
export function describeToken(
  { source, options }: Spec,
  { text }: PatternSite,
  token: PatternToken,
  node: PatternNode | undefined,
  markup: Markup,
): string | undefined {
  if (token.kind === 'class') {
    const set = node?.kind === 'bytes' ? node.set : bytesOfClass(token.value, options.caseless, options.alphabet).set;
    const isMost = set.size > options.alphabet.size / 2 && set !== options.alphabet;
    const members = markup.code(classMembers(isMost ? options.alphabet.minus(set) : set));
    return `${markup.strong(`Class of ${counted(set.size, 'byte')}`)}${set.size === 0 ? '' : `: ${isMost ? 'all but ' : ''}${members}`}`;
  }
  const isWholePattern = token.kind === 'string' && text.tokens.length === 1;
  const meaning = isWholePattern ? undefined : operatorMeaning(token);
  const written =
    token.kind === 'string' ? '"…"' : excerpt(source.codec.decode(text.text.slice(token.start, token.end)), 20);
  return meaning && `${markup.code(written)}: ${markup.text(meaning)}`;
}
