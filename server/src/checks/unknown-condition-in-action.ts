import type { Analysis } from '../analysis/analysis';
import { isComparison, mentionsOf } from '../spec/code/mentions';
import { misspelt, switchingTo, switchOperands } from '../spec/code/switches';
import { changeTo } from '../spec/problem';
import type { Finding } from './finding';

const TO_UNKNOWN = switchingTo((program, name, rest) => program.isValue(name) || /^(?:->|\.)/.test(rest));

export function* unknownConditions({ spec }: Analysis): Iterable<Finding> {
  const { conditions } = spec.program();
  const names = switchOperands(spec, TO_UNKNOWN).flatMap((each) =>
    each.kind === 'name' && !each.variable && !conditions.has(each.name) ? each.name : [],
  );
  for (const operand of new Set(names)) {
    const meant = misspelt(spec, operand);
    for (const span of meant ? [...mentionsOf(spec, operand)].filter((mention) => !isComparison(mention)) : []) {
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
