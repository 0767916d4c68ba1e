// What an action prints, which tells a scanner that reports on its input from one that copies it.

import { effectsOf } from '../actions/effects';
import { isExpression, nodesOf } from '../actions/parser/tree';
import { Does } from '../actions/runtime';
import { ownTree } from '../spec/code/actions';
import type { Rule, Spec } from '../spec/spec';

/** Whether the action itself prints with a library function, and not just with the generator's echo. */
export function reports(spec: Spec, rule: Rule): boolean {
  const { own } = effectsOf(spec.program(), ownTree(spec, rule));
  return (own & Does.print) !== 0 && (own & Does.work) !== 0;
}

/** Whether the action prints a line with words of its own, such as "number: %s\n". */
export function printsReport(spec: Spec, rule: Rule): boolean {
  return nodesOf(ownTree(spec, rule)).some((node) => {
    const text = isExpression(node) ? node.at.text : '';
    // Brackets are the sign of a translation into markup or code.
    const isLine = text.startsWith('"\\n') || text.endsWith('\\n"');
    return isLine && /(?:^"|\\[nt]| )[A-Za-z]{3}/.test(text) && !/[<>{}]/.test(text);
  });
}
