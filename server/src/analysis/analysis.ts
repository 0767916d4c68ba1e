import type { Scanner } from '../scanner/tables';
import type { Explored } from './explore';
import type { Outcomes } from './outcomes';

/** A scanner and what exploring it showed. */
export interface Analysis extends Scanner, Explored {
  /** The same object for successive versions that differ only in code and comments, and so a key for caches. */
  readonly outcomes: Outcomes;
  readonly budget: number;
  /** The same object for all versions of one file. */
  readonly lineage: object;
  /** Tells whether some work has relied on a scan, and so on all that the actions do. */
  readonly tally: { scans: number };
}
