import { skipBlanks } from '../../text/reading';
import type { Edit } from '../../text/span';

/** The smallest edits, one for each run of blanks, from one text to the other. Nothing if they differ in anything else. */
export function blankEdits(before: string, after: string): Edit[] | undefined {
  const edits: Edit[] = [];
  for (let old = 0, now = 0; old < before.length || now < after.length;) {
    if (before[old] === after[now]) {
      old++;
      now++;
      continue;
    }
    const [end, next] = [skipBlanks(before, old), skipBlanks(after, now)];
    if (end === old && next === now) return undefined;
    edits.push({ start: old, end, text: after.slice(now, next) });
    [old, now] = [end, next];
  }
  return edits;
}
