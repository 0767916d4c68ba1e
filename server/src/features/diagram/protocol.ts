// What the automaton view asks for and gets. It is private, as all of `views.ts` is.

import type { Place } from '../../spec/places';
import type { Position } from '../../text/source';

export type Subject =
  | { readonly kind: 'condition'; readonly name: string }
  | { readonly kind: 'definition'; readonly name: string }
  /** `name` is the pattern, by which the rule is found again after an edit. */
  | { readonly kind: 'rule'; readonly name: string; readonly number: number };

/** `detail` tells it from others of its name, and is searched too. */
export type ListedSubject = Subject & { readonly detail: string };

export type Stage =
  'railroad' | 'tree' | 'thompson' | 'thompson-dfa' | 'positions' | 'dfa' | 'minimal' | 'table' | 'conditions';

/** What a picture leaves out unless asked: the sets that states stand for, arrows that would bury it, the bodies of definitions. */
export type Extra = 'sets' | 'arrows' | 'definitions';

export interface DiagramRequest {
  /** Without a subject, what is at the position is shown, or else the first start condition. */
  readonly subject?: Subject;
  readonly position?: Position;
  readonly stage: Stage;
  /** The states to centre a partial picture on. */
  readonly focus: readonly number[];
  /** Text to step through, with C's escapes. */
  readonly input: string;
  readonly extras?: readonly Extra[];
}

/** A sentence about a place. One with a `level` is a finding of the checks. */
export interface Note {
  readonly text: string;
  readonly range: Place;
  readonly level?: 'fault' | 'hint';
}

/** `mark` is the class of the elements that it explains, and `sign` a character by which they are known. */
export interface LegendEntry {
  readonly mark: 'accepting' | 'fault' | 'hint' | 'inclusive' | 'unknown' | 'literal' | 'class' | 'reference' | 'sign';
  readonly sign?: string;
  readonly text: string;
}

/** Its element in the picture has the id `s` plus `id`. */
export interface DiagramState {
  readonly id: number;
  readonly name: string;
  readonly description: string;
  /** Its rule. */
  readonly range?: Place;
  readonly notes?: readonly Note[];
  /** The subject that choosing it leads to. */
  readonly opens?: Subject;
}

/** One step of scanning. The token begins at `start`, and the bytes before `at` have been read. */
export interface Frame {
  readonly states: readonly number[];
  readonly start: number;
  readonly at: number;
  /** The last accepting states, and how much had been read then. */
  readonly accepted?: { readonly states: readonly number[]; readonly at: number };
  /** For a step that ends a token: its pattern, and how far reading had gone. */
  readonly token?: string;
  readonly reached?: number;
  readonly note: string;
}

export interface Diagram {
  readonly subject: Subject;
  readonly subjects: readonly ListedSubject[];
  readonly stage: Stage;
  /** What is shown, or why nothing is. */
  readonly caption: string;
  readonly partial: boolean;
  readonly svg?: string;
  readonly table?: {
    readonly columns: readonly string[];
    readonly rows: readonly { readonly id: number; readonly cells: readonly string[] }[];
  };
  readonly states: readonly DiagramState[];
  /** The findings that are marked. */
  readonly notes?: readonly Note[];
  readonly legend?: readonly LegendEntry[];
  /** Those that make a difference to this picture. */
  readonly extras?: readonly Extra[];
  /** The bytes that the frames count. */
  readonly input: string;
  readonly frames: readonly Frame[];
}

/** A diagram before layout: `dot` is yet to become its `svg`. */
export type Sketch = Omit<Diagram, 'subjects' | 'input'> & { readonly dot?: string };
