// Where JFlex ends the token of a rule with lookahead.

import { reversed } from '../../../automata/positions';
import type { Cut, Tail } from '../../../spec/pattern';
import type { Task } from '../../../text/task';
import type { Expression, RuleExpression } from './expression';
import { type Flattener, LINE_END_BRANCHES } from './flatten';
import { bare, type Measures } from './measure';

/** All that follows the head: `$` is lookahead for `\R`. */
export function lookaheadOf({ head, tail, dollar }: RuleExpression): Expression | undefined {
  if (!dollar) return tail;
  const { end } = tail ?? head;
  const lineEnd: Expression = { kind: 'line-end', start: end, end: end + 1 };
  return tail ? { kind: 'sequence', operands: [tail, lineEnd], start: tail.start, end: lineEnd.end } : lineEnd;
}

/** The alternatives of an expression, and of those in turn, in the order in which they are written. */
function branchesOf(root: Expression): Expression[] {
  const branches: Expression[] = [];
  const stack = [root];
  for (let next; (next = stack.pop());) {
    const expression = bare(next);
    if (expression.kind === 'line-end') branches.push(...LINE_END_BRANCHES);
    else if (expression.kind !== 'choice') branches.push(expression);
    else for (const operand of expression.operands.toReversed()) stack.push(operand);
  }
  return branches;
}

/** The cut belongs to the action, so a `|` rule has its lender's. Nothing comes back if it is too large. */
export function* cutOf(rule: RuleExpression, measures: Measures, flattener: Flattener): Task<Cut | undefined> {
  const owner = rule.lender ?? rule;
  const lookahead = lookaheadOf(owner);
  if (!lookahead) return { kind: 'none' };
  const [headLength, tailLength] = [measures.of(owner.head).length, measures.of(lookahead).length];
  if (headLength !== undefined) return { kind: 'head', length: headLength };
  if (tailLength !== undefined) return { kind: 'tail', length: tailLength };

  const branches = branchesOf(lookahead);
  const areFixed = branches.every((branch) => measures.of(branch).length !== undefined);
  // Each fixed branch gets a copy of the action, and the borrowed original cuts nothing.
  if (areFixed && rule.lender) return { kind: 'none' };
  const tails: Tail[] = [];
  for (const branch of areFixed ? branches.toReversed() : [lookahead]) {
    const forwards = yield* flattener.positions(branch);
    if (!forwards) return undefined;
    tails.push({ backwards: reversed(forwards), length: measures.of(branch).length });
  }
  const head = yield* flattener.positions(owner.head);
  return head && { kind: 'search', head, tails };
}
