// Fixes that add a statement to an action.

import { afterBrackets, tokensOf } from '../../actions/tokens';
import { actionSpan, type Rule, type Spec } from '../../spec/spec';
import { type Edit, insertion, replacement, shifted } from '../../text/span';

/** Puts a statement first or last in a rule's own action, with braces around the two if there were none. */
export function addStatement(
  { source }: Spec,
  rule: Rule,
  place: 'first' | 'last',
  statement: string,
): Edit[] | undefined {
  const { code } = rule;
  if (code.form !== 'plain') return undefined;
  const span = actionSpan(rule);
  const all = tokensOf(code);
  const closer = all[0]?.text === '{' ? all[afterBrackets(all, 0) - 1] : undefined;
  const isBlock = closer?.text === '}' && all.slice(all.indexOf(closer) + 1).every(({ text }) => text === ';');
  if (!isBlock) {
    const own = all.some(({ text }) => text !== ';') ? code.text.slice(all[0].start, all[all.length - 1].end) : '';
    const [start, end] =
      all.length > 0 ? [span.start + all[0].start, span.start + all[all.length - 1].end] : [span.start, span.start];
    const gap = start === rule.patternSpan.end ? '  ' : '';
    return [
      {
        start,
        end,
        text: gap + (own ? `{ ${place === 'first' ? `${statement} ${own}` : `${own} ${statement}`} }` : statement),
      },
    ];
  }
  const inside = all.slice(1, all.indexOf(closer));
  const neighbour = place === 'first' ? inside.at(0) : inside.at(-1);
  if (!neighbour)
    return [replacement(shifted({ start: all[0].start, end: closer.end }, span.start), `{ ${statement} }`)];
  const { start, end } = shifted(neighbour, span.start);
  const ownLine = source.lineOf(start) !== source.lineOf(span.start + (place === 'first' ? 0 : closer.start));
  const gap = ownLine ? `\n${source.indentationAt(span.start + inside[0].start)}` : ' ';
  return [
    place === 'first'
      ? insertion(start, statement + gap)
      : insertion(ownLine ? source.lineAt(end).end : end, gap + statement),
  ];
}
