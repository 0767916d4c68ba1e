// The nested parts of a spec that both folding and selection follow.
import { bare } from '../spec/code/bare';
import type { PlacedCode, Spec } from '../spec/spec';
import type { Span } from '../text/span';

export function bracketPairs({ code, at }: Pick<PlacedCode, 'code' | 'at'>, brackets: RegExp): Span[] {
  const pairs: Span[] = [];
  const open: number[] = [];
  for (const { 0: bracket, index } of bare(code).matchAll(brackets)) {
    const start = bracket === '{' || bracket === '(' ? void open.push(index) : open.pop();
    if (start !== undefined) pairs.push({ start: at + start, end: at + index + 1 });
  }
  return pairs;
}

export function sectionsOf({ marker, rulesSection, source }: Spec): Span[] {
  const { length } = source.bytes;
  return marker
    ? [
        { start: marker.start, end: rulesSection.end },
        { start: rulesSection.end, end: length },
      ]
    : [];
}
