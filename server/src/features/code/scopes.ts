// Which region and which local are in force at an offset. References ask at every mention, so each list is indexed
// once, for as long as its outline lives.

import type { Declaration, Region } from '../../actions/names/declaration';
import { memoized } from '../../text/memo';
import { indexAt, type Span } from '../../text/span';

/** For any offset, the index of the last span that touches it, or -1. The spans may overlap in any way. */
export function lastTouching(spans: readonly Span[]): (offset: number) => number {
  const bounds = Float64Array.from(new Set(spans.flatMap(({ start, end }) => [start, end + 1]))).sort();
  // Later spans claim the stretches between bounds first. `next` leads past those that are claimed.
  const claims = new Int32Array(bounds.length).fill(-1);
  const next = claims.map((_, stretch) => stretch);
  const unclaimedFrom = (stretch: number): number => {
    while (next[stretch] !== stretch) stretch = next[stretch] = next[next[stretch]];
    return stretch;
  };
  for (let index = spans.length - 1; index >= 0; index--) {
    const { start, end } = spans[index];
    for (let at = unclaimedFrom(indexAt(bounds, start)); bounds[at] < end + 1; at = unclaimedFrom(at)) {
      claims[at] = index;
      next[at] = at + 1;
    }
  }
  return (offset) => claims[indexAt(bounds, offset)] ?? -1;
}

export const scopeOf = ({ at, until = -1 }: Declaration): Span => ({ start: at.start, end: until });

export const byName = memoized((declarations: readonly Declaration[]): ReadonlyMap<string, readonly Declaration[]> => {
  const named = new Map<string, Declaration[]>();
  for (const each of declarations) if (!named.get(each.at.text)?.push(each)) named.set(each.at.text, [each]);
  return named;
});

export const typesAmong = memoized((declarations: readonly Declaration[]) =>
  declarations.filter(({ kind }) => kind === 'type'),
);

const regionIndex = memoized((regions: readonly Region[]) => lastTouching(regions));
const localIndex = memoized((locals: readonly Declaration[]) => lastTouching(locals.map(scopeOf)));

export function innermostRegion(regions: readonly Region[], offset: number): Region | undefined {
  return regions[regionIndex(regions)(offset)];
}

export function innermostLocal(locals: readonly Declaration[], name: string, offset: number): Declaration | undefined {
  const named = byName(locals).get(name);
  return named?.[localIndex(named)(offset)];
}
