// What flex itself reads in a spec, apart from patterns, for colouring, folding and navigation.

import type { Colour } from '../../../features/colours';
import type { Occurrence } from '../../../spec/spec';
import { significantTokens } from '../../../spec/written';
import { shifted, type Span } from '../../../text/span';
import type { FlexSpec } from '../meaning/spec';
import { patternOf, type Placed, placedItems } from '../syntax/tree';

export function flexNamesIn({ tree }: FlexSpec): Occurrence[] {
  return [...placedItems(tree)].flatMap(occurrencesIn);
}

function occurrencesIn({ item, at }: Placed): Occurrence[] {
  if (item.kind === 'conditions' || item.kind === 'prefix') {
    return item.names.map((each) => ({
      kind: 'condition',
      name: each.name,
      declares: item.kind === 'conditions',
      ...shifted(each, at),
    }));
  }
  const placed = patternOf(item);
  const found: Occurrence[] =
    item.kind === 'definition'
      ? [{ kind: 'definition', name: item.name.name, declares: true, ...shifted(item.name, at) }]
      : [];
  for (const token of placed ? significantTokens(placed.pattern) : []) {
    const start = at + (placed?.start ?? 0) + token.start + 1;
    if (token.kind === 'reference')
      found.push({ kind: 'definition', name: token.name, declares: false, start, end: start + token.name.length });
  }
  return found;
}

export function flexKeywordsIn({ tree, source }: FlexSpec): Colour[] {
  return [...placedItems(tree)].flatMap(({ item, at }): Colour[] => {
    if (item.kind === 'rule' && item.code.form === 'bar') {
      const bar = shifted(item.code, at);
      return [
        { ...bar, type: 'keyword' },
        { start: bar.end, end: source.lineAt(bar.start).end, type: 'comment' },
      ];
    }
    if (!('span' in item) || item.kind === 'prefix') return [];
    const settings =
      item.kind === 'options'
        ? item.settings.map((setting): Colour => ({ ...shifted(setting, at), type: 'property' }))
        : [];
    return [
      { ...shifted(item.span, at), type: item.kind === 'open' || item.kind === 'close' ? 'operator' : 'keyword' },
      ...settings,
    ];
  });
}

export function flexBlocksIn({ tree, source }: FlexSpec): Span[] {
  return [...placedItems(tree)].flatMap(({ item, at }) =>
    item.kind === 'code' && source.bytes[at] === '%' ? { start: at, end: at + item.length } : [],
  );
}
