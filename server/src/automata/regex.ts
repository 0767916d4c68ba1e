import { ByteSet } from './byte-set';
import type { Positions } from './positions';

/**
 * A regular expression over bytes, in postfix order: an operator follows its operands. A flat list lets every pass be a
 * loop over a stack, however deep the expression nests.
 */
export type Regex = readonly Term[];

export type Term =
  | { readonly op: 'bytes'; readonly set: ByteSet }
  /** Matches the empty string. A DFA state holds the mark whenever matching could have just passed it. */
  | { readonly op: 'mark'; readonly tag: number }
  /** A finished automaton without marks, for what the other operators cannot say. */
  | { readonly op: 'embedded'; readonly part: Positions }
  | { readonly op: 'sequence' | 'choice'; readonly count: number }
  | { readonly op: 'empty' | 'star' | 'plus' | 'optional' };

export const EMPTY: Term = { op: 'empty' };
export const NOTHING: Term = { op: 'bytes', set: ByteSet.EMPTY };
export const STAR: Term = { op: 'star' };
export const PLUS: Term = { op: 'plus' };
export const OPTIONAL: Term = { op: 'optional' };
export const THEN: Term = { op: 'sequence', count: 2 };

export function operandCount(term: Term): number {
  if (term.op === 'sequence' || term.op === 'choice') return term.count;
  return term.op === 'star' || term.op === 'plus' || term.op === 'optional' ? 1 : 0;
}

const LEAVES: Term[] = [];

/** Leaves are shared, since a spec has many thousands and only a few hundred differ. */
export function leaf(set: ByteSet): Term {
  return (LEAVES[set.id] ??= { op: 'bytes', set });
}

const CODES = { bytes: 0, mark: 1, sequence: 2, choice: 3, empty: 4, star: 5, plus: 6, optional: 7, embedded: 4 };

function valueOf(term: Term): number {
  if (term.op === 'bytes') return term.set.id;
  if (term.op === 'mark') return term.tag;
  // It shares its code with `empty`, whose value is 0.
  if (term.op === 'embedded') return term.part.id + 1;
  return 'count' in term ? term.count : 0;
}

/** Equal for equal expressions. */
export function regexKey(regex: Regex): string {
  const units: number[] = [];
  let key = '';
  for (let i = 0; i < regex.length; i++) {
    const term = regex[i];
    const value = valueOf(term);
    // A set bit 15 tells that the upper part of the value follows.
    units.push(CODES[term.op] | ((value & 0xfff) << 3) | (value > 0xfff ? 0x8000 : 0));
    if (value > 0xfff) units.push(value >> 12);
    if (units.length > 4096) key += String.fromCharCode(...units.splice(0));
  }
  return key + String.fromCharCode(...units);
}
