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

/** Equal for equal expressions. */
export function regexKey(regex: Regex): string {
  let key = '';
  for (const term of regex) {
    if (term.op === 'bytes') key += `b${term.set.id}`;
    else if (term.op === 'mark') key += `m${term.tag}`;
    else if (term.op === 'sequence') key += `&${term.count}`;
    else if (term.op === 'choice') key += `|${term.count}`;
    else key += term.op[0];
  }
  return key;
}
