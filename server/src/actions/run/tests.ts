// Which way a test goes. Where nobody can tell, the smallest unknown part is guessed, and the guess is kept: so
// `!f()` here and `f()` there agree throughout a scan.

import { memoized } from '../../text/memo';
import { calleeOf } from '../callees';
import { doesOf } from '../effects';
import { constantValue } from '../parser/constants';
import {
  childrenOf,
  type Expression,
  type ExpressionOf,
  isExpression,
  type Node,
  nodesOf,
  type Statement,
  type StatementOf,
  type Test,
  testText,
} from '../parser/tree';
import type { Program } from '../program';
import { ACTS, Does, EXITS } from '../runtime';
import { calculate, doubtAsByte, sureNumber, truthOf, type Value } from '../values';
import type { Evaluator } from './evaluate';
import { FORKS } from './execute';

const NEGATED: Readonly<Record<string, string>> = { '!=': '==', '>=': '<', '<=': '>' };
const UNDECIDED = 'it is known only at run time';

/** 0 or 1, with a doubt that names the test if that is only the likelier. `likely` is the way to lean. */
export function decisionValue(evaluator: Evaluator, test: Test, likely: boolean | undefined): Value {
  const value = truthValue(evaluator, test.expression, likely);
  if (!value.doubt && value.assumes) evaluator.world.assume(value.assumes, test.expression.at);
  if (!value.doubt) return value;
  const earlier = /^"[^]*?"(?= )/.exec(value.doubt)?.[0];
  const why = value.doubt.endsWith('only at run time')
    ? 'is known only at run time'
    : `is uncertain, as ${earlier ? `${earlier} was` : value.doubt}`;
  return { number: value.number, doubt: `"${writtenAs(test)}" ${why}; it is taken as ${value.number === 1}` };
}

const writtenAs = memoized(testText);

export function truthValue(evaluator: Evaluator, expression: Expression, likely?: boolean): Value {
  const inverse = (operand: Expression): Value =>
    calculate('!', truthValue(evaluator, operand, likely === undefined ? undefined : !likely));
  if (expression.kind === 'unary' && expression.op === '!') return inverse(expression.operand);
  if (expression.kind === 'binary') {
    const { op, left, right } = expression;
    if (op === '&&' || op === '||') return logical(evaluator, expression, likely);
    const isZero =
      right.kind === 'constant'
        ? sureNumber(right.value) === 0
        : right.kind === 'name' && /^(?:NULL|nullptr|null|false|FALSE)$/.test(right.name);
    if (isZero && op === '==') return inverse(left);
    if (isZero && op === '!=') return truthValue(evaluator, left, likely);
  }
  const value = evaluator.value(expression);
  const truth = truthOf(value);
  if (truth !== undefined) return { number: +truth, doubt: doubtAsByte(value), assumes: value.assumes };
  const { guesses } = evaluator.memory;
  const op = expression.kind === 'binary' ? expression.op : '';
  const negated = op in NEGATED;
  const key =
    value.origin ??
    (expression.kind === 'binary' && negated
      ? textOf(expression.left) + NEGATED[op] + textOf(expression.right)
      : textOf(expression));
  if (!guesses.has(key)) guesses.set(key, (likely ?? (op === '!=' || value.symbol !== undefined)) !== negated);
  return { number: +(guesses.get(key) !== negated), doubt: UNDECIDED };
}

function logical(evaluator: Evaluator, expression: ExpressionOf<'binary'>, likely: boolean | undefined): Value {
  const decisive = expression.op === '||' ? 1 : 0;
  const left = truthValue(evaluator, expression.left, likely);
  if (!left.doubt) {
    if (left.number === decisive) return left;
    const right = truthValue(evaluator, expression.right, likely);
    return { ...right, assumes: right.assumes ?? left.assumes };
  }
  const { program, control, world, memory } = evaluator;
  const hasEffects =
    doesOf(program, expression.right) & ACTS ||
    (memory.slice ? memory.slice.remembers(expression.right) : doesOf(program, expression.right) & Does.local);
  if (hasEffects) {
    const goesOn = control.decide(
      expression,
      left.number !== decisive,
      () => `the left side of ${expression.op} is known only at run time`,
      [expression.right],
    );
    const isChosen = world.choose && doesOf(program, expression.right) & FORKS;
    if (!goesOn) return { number: decisive, doubt: isChosen ? undefined : left.doubt };
    if (isChosen) return truthValue(evaluator, expression.right, likely);
  }
  const right = truthValue(evaluator, expression.right, likely);
  if (right.number === decisive && !right.doubt) return right;
  return { number: left.number === decisive ? decisive : right.number, doubt: left.doubt };
}

/** An expression on one line without blanks: the same for the same unknown. */
export const textOf: (expression: Expression) => string = memoized((expression: Expression): string => {
  const parts = childrenOf(expression).flatMap((child) => (isExpression(child) ? textOf(child).slice(0, 200) : []));
  switch (expression.kind) {
    case 'name':
      return expression.name;
    case 'member':
      return `${parts[0]}->${expression.name}`;
    case 'call':
      return `${expression.name}(${parts.join()})`;
    case 'binary':
      return parts.join(expression.op);
    default:
      return `${expression.at.text}(${parts.join()})`;
  }
});

const FAILURE = /err|invalid|illegal|fatal|fail|complain|overflow|too_?long|too long/i;
const CAPACITY = /max|limit|size|room|alloc|capacity|buf|sizeof/i;

const reportsFailure = memoized((arm: Statement): boolean =>
  nodesOf(arm).some(
    (node) => ('name' in node && FAILURE.test(node.name)) || (node.kind === 'string' && FAILURE.test(node.bytes)),
  ),
);

export interface Leaning {
  readonly likely?: boolean;
  /** Whether the other way is taken only on a failure at run time. */
  readonly guards: boolean;
}

export const NO_LEANING: Leaning = { guards: false };

export function leaningOf(program: Program, statement: StatementOf<'if'>): Leaning {
  let leaning = program.leanings.get(statement);
  if (!leaning) {
    const likely = likelyWay(program, statement);
    program.leanings.set(
      statement,
      (leaning = { likely, guards: likely !== undefined && isGuard(program, statement, likely) }),
    );
  }
  return leaning;
}

/** The way that an `if` most likely goes: away from the arm that reports trouble. */
function likelyWay(program: Program, { yes, no }: StatementOf<'if'>): boolean | undefined {
  const [scansYes, scansNo] = [yes, no].map((arm) => (doesOf(program, arm) & (Does.scan | Does.parse)) !== 0);
  if (scansYes !== scansNo) return scansYes;
  const [failsYes, failsNo] = [yes, no].map((arm) => reportsFailure(arm) || alwaysAborts(program, arm, 0));
  return failsYes === failsNo ? undefined : failsNo;
}

/** Whether the `if` guards against a failure at run time: one arm gives up, or it reports that a limit was passed. */
function isGuard(program: Program, statement: StatementOf<'if'>, way: boolean): boolean {
  const testsLimit = (node: Node): boolean => node.kind === 'binary' && /^[<>]=?$/.test(node.op);
  const { expression, tokens } = statement.test;
  const failing = way ? statement.no : statement.yes;
  if (alwaysAborts(program, failing, 0)) return true;
  return (
    reportsFailure(failing) &&
    nodesOf(expression).some(testsLimit) &&
    tokens.some(({ text, alias }) => CAPACITY.test(alias ?? text))
  );
}

function alwaysAborts(program: Program, statement: Statement, depth: number): boolean {
  if (!(doesOf(program, statement) & Does.abort) || doesOf(program, statement) & EXITS) return false;
  if (statement.kind === 'block') return statement.body.some((each) => alwaysAborts(program, each, depth));
  if (statement.kind === 'disputed' || (statement.kind === 'loop' && !statement.testFirst))
    return alwaysAborts(program, statement.body, depth);
  if (statement.kind !== 'do' || statement.expression.kind !== 'call') return statement.kind === 'throw';
  const callee = calleeOf(program, statement.expression);
  if (callee.kind === 'function') return depth < 4 && alwaysAborts(program, callee.body(), depth + 1);
  const [status] = statement.expression.operands;
  const succeeds = status !== undefined && constantValue(status, (name) => program.constantOf(name)).number === 0;
  return callee.kind === 'builtin' && callee.meaning === 'abort' && !succeeds;
}
