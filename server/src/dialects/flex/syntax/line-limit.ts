import { type Problem, problem } from '../../../spec/problem';
import type { Span } from '../../../text/span';

/** Flex copies names, definitions and classes into buffers of this size. */
export const FLEX_LINE_LIMIT = 2048;

export function tooLong(span: Span, what: string): Problem {
  return problem('line-too-long', span, `flex cannot read ${what} of ${FLEX_LINE_LIMIT} bytes or more. Split it up.`);
}
