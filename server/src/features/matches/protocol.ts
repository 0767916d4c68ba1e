// What the table of matches asks and is told. It is plain data, so that any page can show it.

import type { Place } from '../../spec/places';
import type { Position } from '../../text/source';

/** A cursor in the spec, or in the included file at `uri`. The server finds its `path`. */
export interface SpecCursor extends Position {
  readonly uri?: string;
  readonly path?: string;
}

export interface MatchesQuery {
  /** The rows in view. The answer has some more on both sides. */
  readonly first: number;
  readonly count: number;
  /** The cursor in the sample, in UTF-16 code units. Its row is found, and the window moves there. */
  readonly at?: number;
  /** The rows of the rule at this cursor are marked. */
  readonly cursor?: SpecCursor;
  /** Whether the window moves to a marked row if it has none. */
  readonly seeksMarked?: boolean;
  /** Whether only marked rows are listed, while the cursor is in a rule. */
  readonly onlyMarked?: boolean;
}

/** One thing that an action did. `plain` is for what leaves no token and changes nothing of the scan. */
export interface Effect {
  readonly kind: 'token' | 'condition' | 'input' | 'output' | 'plain' | 'fault';
  readonly words: string;
}

export interface MatchRow {
  /** Among all matches, from 1. */
  readonly number: number;
  /** In UTF-16 code units of the sample. */
  readonly from: number;
  readonly to: number;
  /** Quoted, and cut short. */
  readonly text: string;
  /** Absent where no rule matches. */
  readonly rule?: { readonly pattern: string; readonly action: string; readonly place: Place };
  readonly condition: string;
  readonly effects: readonly Effect[];
  /** Why the effects are a guess. */
  readonly guess?: string;
  /** Whether an earlier guess may have led the scan astray. */
  readonly followsGuess: boolean;
  readonly marked: boolean;
}

export interface MatchesPage {
  /** How many rows the table has, and the index of the first of `rows`. */
  readonly total: number;
  readonly first: number;
  readonly rows: readonly MatchRow[];
  /** The index of the row that the window was moved to. */
  readonly found?: number;
  readonly summary: string;
  /** On the rule at the cursor. */
  readonly marked?: string;
  /** Why the scan ended early. */
  readonly stop?: string;
}
