// All that the table of matches and its host know of each other.

import type { MatchesPage, MatchesQuery, MatchRow, SpecCursor } from '../../../server/src/features/matches/protocol';

export interface MatchesPort {
  /** Answers as `lexlens/private/matches` does for the host's spec and sample. The message of a failure is shown. */
  fetch(query: MatchesQuery): Promise<MatchesPage>;
  /** Selects the row's text in the sample and shows its rule. The focus stays in the table unless it is to `enter` the rule. */
  reveal(row: MatchRow, enter: boolean): void;
}

export interface MatchesTable {
  /** The spec, the sample or the start condition has changed. */
  refresh(): void;
  /** Selects the row at an offset of the sample. */
  selectAt(offset: number): void;
  /** Marks the rows of the rule at a cursor. With `seek`, one of them is brought into view. */
  markRuleAt(cursor: SpecCursor | undefined, seek: boolean): void;
  dispose(): void;
}

/** The same calls as messages, for a table in a webview. One question is open at a time. */
export type FromTable =
  | { readonly type: 'ready' }
  | { readonly type: 'fetch'; readonly query: MatchesQuery }
  | { readonly type: 'reveal'; readonly row: MatchRow; readonly enter: boolean };

export type ToTable =
  | { readonly type: 'page'; readonly page: MatchesPage }
  | { readonly type: 'failure'; readonly message: string }
  | { readonly type: 'refresh' }
  | { readonly type: 'select'; readonly offset: number }
  | { readonly type: 'mark'; readonly cursor?: SpecCursor; readonly seek: boolean };
