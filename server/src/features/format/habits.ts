// How a file is laid out already. The formatter has no settings: it follows these.

import type { Spec } from '../../spec/spec';
import { columnAfter } from './columns';
import type { Row } from './rows';

const TAB_WIDTHS = [8, 4, 2];
/** One pair of rows can line up by chance. */
const HEAD_START = 1;

export function tally<T>(values: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Of two that are equally common, the earlier. */
export function commonest<T>(values: Iterable<T>): T | undefined {
  return [...tally(values)].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** Whether a gap is more than what has to be there. */
export const isPadded = (gap: string): boolean => /\t| {2}/.test(gap);

/** Whether more of these gaps are padded with tabs than with spaces. */
export function prefersTabs(gaps: readonly string[]): boolean | undefined {
  return commonest(gaps.filter(isPadded).map((gap) => gap.includes('\t')));
}

/**
 * The tab widths that the file may have been written for, the likeliest first. The evidence for a width is things that
 * line up under it although their blanks differ. The reader's own width has a head start.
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
    .map(({ tab, evidence }) => ({ tab, evidence: evidence + (tab === preferred ? HEAD_START : 0) }))
    .filter(({ evidence }) => evidence > 0)
    .sort((a, b) => b.evidence - a.evidence)
    .map(({ tab }) => tab);
}
