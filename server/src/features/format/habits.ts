// How a file is laid out already. The formatter has no settings: it follows these.

import type { Spec } from '../../spec/spec';
import { columnAfter } from './columns';
import type { Row } from './rows';

const TAB_WIDTHS = [8, 4, 2];

export function tally<T>(values: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Of two that are equally common, the earlier. */
export function commonest<T>(values: Iterable<T>): T | undefined {
  return [...tally(values)].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** Whether more of these gaps are filled with tabs than with spaces. One space could be either's. */
export function prefersTabs(gaps: readonly string[]): boolean | undefined {
  return commonest(gaps.filter((gap) => /\t| {2}/.test(gap)).map((gap) => gap.includes('\t')));
}

/**
 * The tab widths that the file may have been written for, the likeliest first. The evidence for a width is things that
 * line up under it although their blanks differ. The reader's own width wins a tie.
 */
export function tabWidths({ source }: Spec, rows: readonly Row[], preferred: number): number[] {
  const lead = (offset: number): string => source.show({ start: source.lineAt(offset).start, end: offset });
  const pairs = rows.flatMap(({ gap, later, adjoins }, index) => {
    if (!gap) return [];
    const above = adjoins ? rows[index - 1].gap : undefined;
    const others = [above, later.at(-1)].flatMap((other) =>
      other && source.slice(other) !== source.slice(gap) ? [other] : [],
    );
    return others.map(({ end }) => [lead(gap.end), lead(end)]).filter((pair) => pair.join().includes('\t'));
  });
  return [...new Set([preferred, ...TAB_WIDTHS])]
    .map((tab) => ({ tab, evidence: pairs.filter(([a, b]) => columnAfter(a, tab) === columnAfter(b, tab)).length }))
    .filter(({ tab, evidence }) => evidence > 0 || tab === preferred)
    .sort((a, b) => b.evidence - a.evidence)
    .map(({ tab }) => tab);
}
