import type { Analysis } from '../analysis/analyzer';
import { misspelt } from '../spec/code/entries';
import { mentionAt, switchOperands } from '../spec/code/names';
import { changeTo } from '../syntax/problem';
import type { Finding } from './finding';

export function* unknownConditions({ spec }: Analysis): Iterable<Finding> {
  for (const [operand, places] of switchOperands(spec)) {
    const meant = misspelt(spec, operand);
    for (const span of meant ? places.flatMap((at) => mentionAt(spec, at, operand) ?? []) : []) {
      const message = `${operand} is no start condition, and nothing in this file declares it. Did you mean ${meant}?`;
      yield {
        code: 'unknown-condition-in-action',
        span,
        message,
        fixes: () => [changeTo(span, meant)],
      };
    }
  }
}
