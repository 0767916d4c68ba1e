import type { Node } from '../parser/tree';
import type { Routine } from '../program';
import type { Operation, Query } from '../runtime';
import type { Lexeme } from '../tokens';
import type { Store, Value } from '../values';

/** The scanner that code runs in: a real scan of a sample, or the any-input scanner of a summary. */
export interface World {
  /** Whether the action has been left for good, by REJECT or an abort. */
  readonly over: boolean;
  /** Grows while code reads input, which tells a long loop from an endless one. */
  readonly progress: number;
  operate(operation: Operation, argument: Value, at: Lexeme): Value;
  ask(query: Exclude<Query, 'extra' | 'character'>): Value;
  /** Only a summary has this: it takes each way of an undecided test in turn. */
  choose?(site: object): boolean;
  /** Hears of a guess, and of what the code that rests on it can do. */
  guess(reason: string, does: number, at: Lexeme | undefined): void;
  assume(message: string, at: Lexeme): void;
}

/** What expressions need of the statements around them. */
export interface Control {
  /** The variables of the running action or function. */
  readonly locals: Store;
  /** Picks a way for a test whose value is only the likeliest. `governed` is the code that depends on it. */
  decide(site: Node, likely: boolean, reason: () => string, governed: readonly Node[]): boolean;
  /** Takes it that the code may or may not have run. */
  mayRun(reason: string, governed: readonly Node[]): void;
  call(routine: Routine, operands: readonly Value[]): Value;
}
