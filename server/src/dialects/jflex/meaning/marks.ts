// What JFlex itself reads in a spec, for colouring, folding and navigation.

import type { Colour } from '../../../features/colours';
import type { Name, Occurrence } from '../../../spec/spec';
import { shifted, type Span } from '../../../text/span';
import { itemsOf, type Placed } from '../syntax/tree';
import type { JflexSpec } from './spec';

export function jflexNamesIn({ items }: JflexSpec): Occurrence[] {
  return items.flatMap(occurrencesIn).sort((a, b) => a.start - b.start);
}

function occurrencesIn({ item, at }: Placed): Occurrence[] {
  const each = (names: readonly Name[], kind: Occurrence['kind'], declares: boolean, from = at): Occurrence[] =>
    names.map((name) => ({ kind, name: name.name, declares, ...shifted(name, from) }));
  if (item.kind === 'states') return each(item.names, 'condition', true);
  if (item.kind === 'open') return each(item.prefix.names, 'condition', false);
  if (item.kind !== 'rule' && item.kind !== 'macro') return [];
  return [
    ...(item.kind === 'macro'
      ? each([item.name], 'definition', true)
      : each(item.prefix?.names ?? [], 'condition', false)),
    ...each(
      item.pattern.references.map(({ name }) => name),
      'definition',
      false,
      at + item.patternStart,
    ),
  ];
}

export function jflexKeywordsIn({ items }: JflexSpec): Colour[] {
  return items.flatMap(({ item, at }): Colour[] => {
    if (item.kind === 'rule') return item.code.form === 'bar' ? [{ ...shifted(item.code, at), type: 'keyword' }] : [];
    const spans = ['span' in item && item.span, item.kind === 'code' && item.closer];
    const type = item.kind === 'open' || item.kind === 'close' ? 'operator' : 'keyword';
    return spans.flatMap((span) => (span ? { ...shifted(span, at), type } : []));
  });
}

export function jflexBlocksIn({ items }: JflexSpec): Span[] {
  return itemsOf(items, 'code').flatMap(({ item, at }) => (item.span ? { start: at, end: at + item.length } : []));
}
