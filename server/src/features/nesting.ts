// The nested parts of a spec that both folding and selection follow.
import { tokensOf } from '../actions/tokens';
import type { PlacedCode, Spec } from '../spec/spec';
import type { Span } from '../text/span';

export function bracketPairs({ code, at }: Pick<PlacedCode, 'code' | 'at'>, brackets: RegExp): Span[] {
  const pairs: Span[] = [];
  const open: number[] = [];
  for (const { kind, text, start: index } of tokensOf(code)) {
    if (kind !== 'symbol' || text.search(brackets) < 0) continue;
    const start = text === '{' || text === '(' ? void open.push(index) : open.pop();
    if (start !== undefined) pairs.push({ start: at + start, end: at + index + 1 });
  }
  return pairs;
}

export function sectionsOf({ marker, rulesSection, files: [{ source }] }: Spec): Span[] {
  const { length } = source.bytes;
  return marker
    ? [
        { start: marker.start, end: rulesSection.end },
        { start: rulesSection.end, end: length },
      ]
    : [];
}
