// Columns as an editor draws them, counted from 0.

import { isAscii } from '../../text/codec';

/** Nothing is lined up with what stands further right, which also bounds how much a file can grow. */
export const LAST_COLUMN = 120;

const UNSEEN = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

function widthOf(character: string): number {
  if (character < '\x80') return 1;
  if (UNSEEN.test(character)) return 0;
  return WIDE.test(character) ? 2 : 1;
}

export const nextStop = (column: number, tab: number): number => column + tab - (column % tab);

/** Where decoded text ends if it begins at `column`. */
export function columnAfter(text: string, tab: number, column = 0): number {
  if (isAscii(text) && !text.includes('\t')) return column + text.length;
  for (const character of text) column = character === '\t' ? nextStop(column, tab) : column + widthOf(character);
  return column;
}

/** The blanks that lead from one column to another. */
export function padding(from: number, to: number, tab: number, withTabs: boolean): string {
  const tabs = withTabs ? Math.floor(to / tab) - Math.floor(from / tab) : 0;
  return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to % tab) : ' '.repeat(to - from);
}

/** An indentation made wider or narrower with its own kind of blank. An empty one has no kind, and `withTabs` decides. */
export function shiftedIndent(indent: string, by: number, tab: number, withTabs: boolean): string {
  if (by === 0) return indent;
  const tabs = by / tab;
  const leading = /^\t*/.exec(indent)?.[0].length ?? 0;
  if (leading > 0 && Number.isInteger(tabs) && leading + tabs >= 0)
    return '\t'.repeat(leading + tabs) + indent.slice(leading);
  return padding(0, Math.max(0, columnAfter(indent, tab) + by), tab, indent === '' ? withTabs : indent.includes('\t'));
}
