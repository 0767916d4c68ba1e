import type { Spec } from '../spec/spec';
import { type TestComment, testsOf } from '../spec/test-comments';
import type { Span } from '../text/span';

export type Lens = { readonly span: Span; readonly title: string } & (
  { readonly kind: 'input' } | { readonly kind: 'automaton' } | { readonly kind: 'test'; readonly test: TestComment }
);

export function lensesOf(spec: Spec): Lens[] {
  if (!spec.marker) return [];
  const tests = testsOf(spec).filter(({ fault }) => !fault);
  return [
    { span: spec.marker, title: 'Test input', kind: 'input' },
    { span: spec.marker, title: 'Show automaton', kind: 'automaton' },
    ...tests.map((test): Lens => ({ span: test.span, title: 'Open test input', kind: 'test', test })),
  ];
}
