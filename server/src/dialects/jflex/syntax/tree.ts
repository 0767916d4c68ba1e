// The items of a JFlex spec, and its patterns as they are written.

import type { Problem } from '../../../spec/problem';
import type { Action, Name, PlacedCode, Stretch } from '../../../spec/spec';
import type { Piece, RepeatForm, Written } from '../../../spec/written';
import type { Items, Reach, Step } from '../../../text/incremental';
import type { Span } from '../../../text/span';
import type { Predefined } from '../unicode/unicode';
import type { Character } from './reading';

export type Part = 'java' | 'declarations' | 'rules';

/** The `-rest` modes are in the middle of a line. */
export type Mode = Part | `${Part}-rest`;

/** `{name}`. The span includes the braces. */
export interface Reference extends Span {
  readonly kind: 'reference';
  readonly name: Name;
}

/** `\p{name}` */
export interface Property extends Name {
  readonly kind: 'property';
}

export type SetOperator = '--' | '&&' | '~~';

export type SetSyntax =
  | Reference
  | Property
  | { readonly kind: 'range'; readonly low: number; readonly high: number }
  | { readonly kind: 'predefined'; readonly name: Predefined }
  /** Blanks that JFlex drops. */
  | ({ readonly kind: 'lost'; readonly blanks: SetSyntax } & Span)
  | { readonly kind: 'union'; readonly members: readonly SetSyntax[] }
  | { readonly kind: 'complement'; readonly operand: SetSyntax }
  | { readonly kind: SetOperator; readonly left: SetSyntax; readonly right: SetSyntax };

export type Syntax = Span &
  (
    | Reference
    | { readonly kind: 'character'; readonly code: number }
    | { readonly kind: 'string'; readonly characters: readonly Character[] }
    | { readonly kind: 'class'; readonly set: SetSyntax }
    | { readonly kind: 'dot' | 'line-end' }
    | { readonly kind: 'sequence' | 'choice'; readonly operands: readonly Syntax[] }
    | {
        readonly kind: 'repeat';
        readonly min: number;
        readonly max: number;
        readonly form: RepeatForm;
        readonly operand: Syntax;
      }
    | { readonly kind: 'group' | 'not' | 'upto'; readonly operand: Syntax }
  );

/** `^head/tail$`. A macro is a `head` alone. */
export interface RuleSyntax {
  readonly head: Syntax;
  readonly tail?: Syntax;
  readonly anchored: boolean;
  readonly dollar: boolean;
  /** How deep its operators nest. */
  readonly depth: number;
}

/** An `atom` is what a token stands for, if it is a whole pattern by itself. */
export type Token = Piece & { readonly atom?: Syntax };

/** What a pattern holds at any depth, classes included. */
export interface Mentions {
  readonly references: Reference[];
  readonly properties: Property[];
  /** The `\U` and `\u{…}` escapes beyond U+FFFF. */
  readonly astral: Span[];
}

export interface PatternText extends Written, Mentions {
  readonly tokens: readonly Token[];
  /** Absent for `<<EOF>>` and after a mistake. */
  readonly syntax?: RuleSyntax;
}

export interface StateList extends Span {
  readonly names: readonly Name[];
}

export type ItemShape =
  | { readonly kind: 'blank' | 'stray' }
  | { readonly kind: 'marker' | 'close'; readonly span: Span }
  | { readonly kind: 'directive'; readonly span: Span; readonly word: string; readonly argument: string }
  | { readonly kind: 'include'; readonly span: Span; readonly path: Name }
  /** `span` and `closer` are the marks of a block. */
  | {
      readonly kind: 'code';
      readonly place: PlacedCode['place'];
      readonly code: Stretch;
      readonly span?: Span;
      readonly word?: string;
      readonly closer?: Span;
    }
  | { readonly kind: 'macro'; readonly name: Name; readonly patternStart: number; readonly pattern: PatternText }
  | { readonly kind: 'states'; readonly span: Span; readonly exclusive: boolean; readonly names: readonly Name[] }
  | { readonly kind: 'open'; readonly span: Span; readonly prefix: StateList }
  | {
      readonly kind: 'rule';
      readonly prefix?: StateList;
      readonly patternStart: number;
      readonly pattern: PatternText;
      readonly code: Action;
      /** How many line ends come before the place where JFlex notes the action's line. */
      readonly actionLine: number;
    };

/** What the parser of one kind of item reports. `enters` is for the `%%` that begins another part. */
export type Found = ItemShape & Omit<Step<Mode>, 'exit'> & { readonly problem?: Problem; readonly enters?: Part };

export type Parsed = Found & Step<Mode> & { readonly lines: number };
export type Item = Parsed & Reach<Mode>;
export type ItemOf<K extends Item['kind']> = Item & { readonly kind: K };
export type Tree = Items<Item>;

/** An item, its offset in the whole spec, and JFlex's count of the line ends before it in its own file. */
export interface Placed<I extends Item = Item> {
  readonly item: I;
  readonly at: number;
  readonly line: number;
}

export function itemsOf<K extends Item['kind']>(all: readonly Placed[], kind: K): Placed<ItemOf<K>>[] {
  return all.filter((placed): placed is Placed<ItemOf<K>> => placed.item.kind === kind);
}

export const isEof = ({ tokens }: Written): boolean => tokens[0]?.kind === 'eof';
