// What the tokens of a sample rest on: the first guess and the assumptions, each about a line of the spec.

import type { SampleResult } from '../../../server/src/features/views';
import type { Remark } from '../../../server/src/scanner/follower';

export interface Heading {
  readonly icon: 'warning' | 'info';
  readonly title: string;
}

/** Nothing if the tokens rest on the spec alone. */
export function headingOfRemarks({ guess, assumptions: { length } }: SampleResult): Heading | undefined {
  const assumed = `${length} ${length === 1 ? 'assumption' : 'assumptions'}`;
  if (guess) return { icon: 'warning', title: length > 0 ? `Guess, ${assumed}` : 'Guess' };
  return length > 0 ? { icon: 'info', title: assumed } : undefined;
}

export function remarksOf({ guess, assumptions }: SampleResult): (Heading & Remark)[] {
  const assumed = assumptions.map((each) => ({ ...each, icon: 'info' as const, title: 'Assumed' }));
  return guess ? [{ ...guess, icon: 'warning', title: 'First guess' }, ...assumed] : assumed;
}
