// The items of a flex spec.

import type { Problem } from '../../../spec/problem';
import type { Action, Name, Stretch } from '../../../spec/spec';
import type { Items, Reach, Step } from '../../../text/incremental';
import { indexAt, type Span } from '../../../text/span';
import type { PatternText } from './pattern-tokens';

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

export type Parsed = ItemShape & Step<Mode> & { readonly problems?: readonly Problem[] };
export type Item = Parsed & Reach<Mode>;
export type ItemOf<K extends Item['kind']> = Item & { readonly kind: K };
export type Tree = Items<Item>;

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
