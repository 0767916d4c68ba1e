import { ByteSet } from './byte-set';

/**
 * A regular expression over bytes, in postfix order: an operator follows its operands. A flat list lets every pass be a
 * loop over a stack, however deep the expression nests.
 */
export type Regex = readonly Term[];

export type Term =
  | { readonly op: 'bytes'; readonly set: ByteSet }
  /** Matches the empty string. A DFA state holds the mark whenever matching could have just passed it. */
  | { readonly op: 'mark'; readonly tag: number }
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

const CODES = { bytes: 0, mark: 1, sequence: 2, choice: 3, empty: 4, star: 5, plus: 6, optional: 7 };

/** Equal for equal expressions. */
export function regexKey(regex: Regex): string {
  const units: number[] = [];
  let key = '';
  for (let i = 0; i < regex.length; i++) {
    const term = regex[i];
    const value = term.op === 'bytes' ? term.set.id : term.op === 'mark' ? term.tag : 'count' in term ? term.count : 0;
    // A set bit 15 tells that the upper part of the value follows.
    units.push(CODES[term.op] | ((value & 0xfff) << 3) | (value > 0xfff ? 0x8000 : 0));
    if (value > 0xfff) units.push(value >> 12);
    if (units.length > 4096) key += String.fromCharCode(...units.splice(0));
  }
  return key + String.fromCharCode(...units);
}
