// The syntax tree is a flat list of items that covers the text without gaps, cut where flex's own scanner changes
// state. An item's offsets count from its own start, so an edit elsewhere leaves the item object as it is, and whatever
// later layers have cached on it stays valid.

import { indexAt, type Span } from '../../../text/span';
import type { PatternText } from './pattern-tokens';
import type { Problem } from '../../../spec/problem';
import type { Name, Action, Stretch } from '../../../spec/spec';

/** All that the parser knows between two items. The `-rest` modes are in the middle of a line. */
export type Mode =
  'start' | 'definitions' | 'definitions-rest' | 'prologue' | 'rules' | 'rules-rest' | 'after-prefix' | 'user';

export interface OptionSetting extends Name {
  /** False after an odd number of `no`s, which the span includes. */
  readonly on: boolean;
  readonly value?: string;
}

/** How flex's own reading of an action came out. It is cruder than a C compiler's. */
export interface FlexAction extends Action {
  /** Whether flex sees REJECT, which puts the whole scanner in reject mode. */
  readonly namesReject: boolean;
  /** A quote that was still open at the line end where the action ended. */
  readonly openQuote?: number;
}

export type ItemShape =
  | { readonly kind: 'blank' | 'stray' }
  /** A `%%` line, a `%{`-less directive that changes no matching, or a scope's brace. */
  | { readonly kind: 'marker' | 'directive' | 'open' | 'close'; readonly span: Span }
  | { readonly kind: 'code'; readonly place: 'definitions' | 'comment' | 'prologue' | 'user'; readonly code: Stretch }
  /** Code or a comment between rules. */
  | { readonly kind: 'between'; readonly code: FlexAction }
  | { readonly kind: 'definition'; readonly name: Name; readonly bodyStart: number; readonly body: PatternText }
  | { readonly kind: 'conditions'; readonly span: Span; readonly exclusive: boolean; readonly names: readonly Name[] }
  | { readonly kind: 'options'; readonly span: Span; readonly settings: readonly OptionSetting[] }
  /** `<A,B>` or `<*>`. It belongs to the next rule or scope. */
  | { readonly kind: 'prefix'; readonly span: Span; readonly names: readonly Name[]; readonly all: boolean }
  | { readonly kind: 'rule'; readonly patternStart: number; readonly pattern: PatternText; readonly code: FlexAction };

/** What an item's parser reports. */
export type Parsed = ItemShape & {
  readonly length: number;
  readonly exit: Mode;
  readonly problems?: readonly Problem[];
  /** How far the parser looked, if that was past the line on which the item ends. */
  readonly lookedTo?: number;
};

export type Item = Parsed & {
  readonly entry: Mode;
  /** The item depends on this many bytes from its start, where the end of the file counts as one. */
  readonly reach: number;
};

export type ItemOf<K extends Item['kind']> = Item & { readonly kind: K };

export interface Tree {
  readonly bytes: string;
  readonly items: readonly Item[];
  readonly starts: readonly number[];
  /** How many items were parsed, as opposed to taken over from the previous tree. */
  readonly parsed: number;
}

/** An item and its offset in the file. */
export interface Placed<I extends Item = Item> {
  readonly item: I;
  readonly at: number;
}

export function itemAt({ items, starts }: Tree, offset: number): Placed | undefined {
  const index = indexAt(starts, offset);
  return index < 0 ? undefined : { item: items[index], at: starts[index] };
}

export function* placedItems({ items, starts }: Tree): Iterable<Placed> {
  for (let i = 0; i < items.length; i++) yield { item: items[i], at: starts[i] };
}

export function codeOf(item: Item): Stretch | undefined {
  return item.kind === 'rule' || item.kind === 'between' || item.kind === 'code' ? item.code : undefined;
}

/** An item's pattern, with its offset in the item. */
export function patternOf(item: Item): { pattern: PatternText; start: number } | undefined {
  if (item.kind === 'rule') return { pattern: item.pattern, start: item.patternStart };
  return item.kind === 'definition' ? { pattern: item.body, start: item.bodyStart } : undefined;
}
