import type { Spec } from '../spec/spec';
import type { Span } from '../text/span';

/** `at` is where in the spec the command applies. */
export interface Lens {
  readonly span: Span;
  readonly title: string;
  readonly command: 'testInput';
  readonly at?: number;
}

export function lensesOf({ marker }: Spec): Lens[] {
  return marker ? [{ span: marker, title: 'Test input', command: 'testInput' }] : [];
}
