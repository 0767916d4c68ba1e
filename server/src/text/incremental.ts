// A syntax tree is a flat list of items that covers the text without gaps, cut where the generator's own scanner changes
// state. An item's offsets count from its own start, so an edit elsewhere leaves the item object as it is, and whatever
// later layers have cached on it stays valid.

import { LIMITS } from './limits';
import { grouped } from './phrases';
import { endOfLine, nextLine } from './reading';
import type { Rope } from './rope';
import { indexAt, type Span } from './span';

/** What an item's parser reports. A mode is all that the parser knows between two items. */
export interface Step<Mode> {
  readonly length: number;
  readonly exit: Mode;
  /** How far the parser looked, if that was past the line on which the item ends. */
  readonly lookedTo?: number;
}

export interface Reach<Mode> {
  readonly entry: Mode;
  /** The item depends on this many bytes from its start, where the end of the file counts as one. */
  readonly reach: number;
}

export interface Items<Item> {
  readonly text: Rope;
  readonly items: readonly Item[];
  readonly starts: readonly number[];
  /** How many items were parsed, as opposed to taken over from the previous tree. */
  readonly parsed: number;
  /** Whether the parser gave up before the end of the file. */
  readonly truncated: boolean;
}

export interface ItemParser<Mode, Parsed> {
  readonly first: Mode;
  /** The item at the start of a text. It is never empty. */
  item(text: string, mode: Mode): Parsed;
  /** One item for all of a text that is past a limit. */
  refused(text: string, span: Span, message: string): Parsed;
  /** The mode after an item, where something outside the text can change it. */
  after?(item: Parsed, at: number): Mode;
}

/**
 * Parses a byte string. An item depends only on its entry mode and on the bytes it reached, so an item of `previous` is
 * reused wherever both are unchanged, and the result equals that of a fresh parse.
 */
export function parseItems<Mode, Parsed extends Step<Mode>>(
  parser: ItemParser<Mode, Parsed>,
  text: Rope,
  previous?: Items<Parsed & Reach<Mode>>,
): Items<Parsed & Reach<Mode>> {
  const reusable = previous && reuseFrom(previous, text);
  // The old lists are written over, since they have about the right size.
  const items = previous?.items.slice() ?? [];
  const starts = previous?.starts.slice() ?? [];
  let count = 0;
  let mode = parser.first;
  let parsed = 0;
  let lookahead = 0;
  let refusal: string | undefined;
  for (let at = 0; at < text.length;) {
    refusal = refusalOf(text, count, lookahead);
    let item = refusal ? undefined : reusable?.(at, mode);
    if (!item) {
      item = refusal
        ? refused(parser, text.whole.slice(at), mode, refusal)
        : itemAt(parser, text, at, mode, previous ? WINDOW : LIMITS.specBytes);
      parsed++;
    }
    items[count] = item;
    starts[count++] = at;
    mode = parser.after?.(item, at) ?? item.exit;
    at += item.length;
    if (item.lookedTo !== undefined) lookahead += item.lookedTo - item.length;
  }
  items.length = starts.length = count;
  return { text, items, starts, parsed, truncated: refusal !== undefined };
}

function completed<Mode, Parsed extends Step<Mode>>(parsed: Parsed, text: string, entry: Mode): Parsed & Reach<Mode> {
  const { length, lookedTo } = parsed;
  const exact = lookedTo === undefined && text[length - 1] === '\n';
  return Object.assign(parsed, { entry, reach: exact ? length : nextLine(text, lookedTo ?? length) + 1 });
}

/** After an edit the text is in pieces. The parser sees a little of it, and more if it looks to the end of that. */
const WINDOW = 256;

function itemAt<Mode, Parsed extends Step<Mode>>(
  parser: ItemParser<Mode, Parsed>,
  text: Rope,
  at: number,
  mode: Mode,
  window: number,
): Parsed & Reach<Mode> {
  const rest = window < LIMITS.specBytes ? text.slice(at, at + window) : text.whole.slice(at);
  const item = completed(parser.item(rest, mode), rest, mode);
  return item.reach < window || at + window >= text.length ? item : itemAt(parser, text, at, mode, 16 * window);
}

function refused<Mode, Parsed extends Step<Mode>>(
  parser: ItemParser<Mode, Parsed>,
  text: string,
  mode: Mode,
  reason: string,
): Parsed & Reach<Mode> {
  const span = { start: 0, end: Math.min(80, endOfLine(text, 0)) };
  return completed(parser.refused(text, span, `${reason}, so it is not analysed from here on.`), text, mode);
}

function refusalOf(text: Rope, items: number, lookahead: number): string | undefined {
  if (text.length > LIMITS.specBytes) return `This file is larger than the limit of ${LIMITS.specBytes >> 20} MB`;
  if (items >= LIMITS.items)
    return `This file passes the limit of ${grouped(LIMITS.items)} rules and lines outside code`;
  return lookahead > LIMITS.lookahead
    ? 'This file passes the limit on unclosed braces, groups and comments'
    : undefined;
}

function reuseFrom<Item extends Reach<unknown>>(
  old: Items<Item>,
  text: Rope,
): (at: number, mode: unknown) => Item | undefined {
  const [same, sameTail] = text.commonEnds(old.text);
  const growth = text.length - old.text.length;
  const usable = old.items.length - (old.truncated ? 1 : 0);
  let expected = 0;
  return (at, mode) => {
    const inTail = at >= text.length - sameTail;
    const start = inTail ? at - growth : at;
    const index = old.starts[expected] === start ? expected : indexAt(old.starts, start);
    const item = old.items[index];
    if (index >= usable || old.starts[index] !== start || item.entry !== mode) return undefined;
    expected = index + 1;
    return inTail || start + item.reach <= same ? item : undefined;
  };
}
