import { LIMITS } from '../../../text/limits';
import { grouped } from '../../../text/phrases';
import { indexAt } from '../../../text/span';
import { parseDefinitionsItem } from './definitions-section';
import { problem } from '../../../spec/problem';
import { copied, endOfLine, nextLine } from '../../../text/reading';
import { parsePrologue, parseRulesItem } from './rules-section';
import type { Item, Mode, Parsed, Tree } from './tree';

/**
 * Parses a byte string. It never throws. An item depends only on its entry mode and on the bytes it reached, so an item
 * of `previous` is reused wherever both are unchanged, and the result equals that of a fresh parse.
 */
export function parse(bytes: string, previous?: Tree): Tree {
  const reusable = previous && reuseFrom(previous, bytes);
  const items: Item[] = [];
  const starts: number[] = [];
  let mode: Mode = 'start';
  let parsed = 0;
  let lookahead = 0;
  for (let at = 0; at < bytes.length;) {
    const refusal = refusalOf(bytes, items.length, lookahead);
    let item: Item | undefined = refusal ? undefined : reusable?.(at, mode);
    if (!item) {
      const rest = bytes.slice(at);
      item = completed(refusal ? refused(rest, refusal) : parseItem(rest, mode), rest, mode);
      parsed++;
    }
    items.push(item);
    starts.push(at);
    at += item.length;
    mode = item.exit;
    if (item.lookedTo !== undefined) lookahead += item.lookedTo - item.length;
  }
  return { bytes, items, starts, parsed };
}

function parseItem(text: string, mode: Mode): Parsed {
  if (mode === 'user') {
    const { length } = text;
    const code = { start: 0, end: length, text: copied(text, 0, length) };
    return { kind: 'code', place: 'user', code, length, exit: mode, lookedTo: length };
  }
  if (mode === 'start' || mode === 'definitions' || mode === 'definitions-rest')
    return parseDefinitionsItem(text, mode);
  return mode === 'prologue' ? parsePrologue(text) : parseRulesItem(text, mode);
}

function completed(parsed: Parsed, text: string, entry: Mode): Item {
  const { length, lookedTo } = parsed;
  const exact = lookedTo === undefined && text[length - 1] === '\n';
  return Object.assign(parsed, { entry, reach: exact ? length : nextLine(text, lookedTo ?? length) + 1 });
}

function refusalOf(bytes: string, items: number, lookahead: number): string | undefined {
  if (bytes.length > LIMITS.specBytes) return `This file is larger than the limit of ${LIMITS.specBytes >> 20} MB`;
  if (items >= LIMITS.items)
    return `This file passes the limit of ${grouped(LIMITS.items)} rules and lines outside code`;
  return lookahead > LIMITS.lookahead
    ? 'This file passes the limit on unclosed braces, groups and comments'
    : undefined;
}

function refused(text: string, reason: string): Parsed {
  const span = { start: 0, end: Math.min(80, endOfLine(text, 0)) };
  const problems = [problem('limit-exceeded', span, `${reason}, so it is not analysed from here on.`)];
  return { kind: 'stray', length: text.length, exit: 'user', problems, lookedTo: text.length };
}

/** Whether the parser gave up before the end of the file. */
export function isTruncated({ items }: Tree): boolean {
  const last = items.at(-1);
  return last?.kind === 'stray' && last.exit === 'user';
}

function reuseFrom(old: Tree, bytes: string): (at: number, mode: Mode) => Item | undefined {
  const shortest = Math.min(old.bytes.length, bytes.length);
  const same = commonLength(shortest, (from, to) => old.bytes.slice(from, to) === bytes.slice(from, to));
  const sameTail = commonLength(
    shortest - same,
    (from, to) => old.bytes.slice(-to, -from || undefined) === bytes.slice(-to, -from || undefined),
  );
  const growth = bytes.length - old.bytes.length;
  const usable = old.items.length - (isTruncated(old) ? 1 : 0);
  let expected = 0;
  return (at, mode) => {
    const inTail = at >= bytes.length - sameTail;
    const start = inTail ? at - growth : at;
    const index = old.starts[expected] === start ? expected : indexAt(old.starts, start);
    const item = old.items[index];
    if (index >= usable || old.starts[index] !== start || item.entry !== mode) return undefined;
    expected = index + 1;
    return inTail || start + item.reach <= same ? item : undefined;
  };
}

/** The longest length up to `limit` over which two texts agree. Comparing slices is much faster than a loop over bytes. */
function commonLength(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 1 << 16; step > 0; step >>= 2) {
    while (length + step <= limit && agree(length, length + step)) length += step;
  }
  return length;
}
