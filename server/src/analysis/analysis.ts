import type { Scanner } from '../scanner/tables';
import type { Explored } from './explore';
import { Outcomes } from './outcomes';

/** A scanner and what exploring it showed. */
export interface Analysis extends Scanner, Explored {
  readonly outcomes: Outcomes;
  readonly budget: number;
  /** The same object for successive versions that differ only in code and comments: a key for caches. */
  readonly matching: object;
}
