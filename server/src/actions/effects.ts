// What code can do on any of its paths, as bits of `Does`. This needs no values, and is the bound for all that does.

import { builtinNamed, calleeOf, isConstantName, likelyEffect, readsInputFile, unseenMacroIn } from './callees';
import { libraryPrints } from './library';
import { constantValue } from './parser/constants';
import {
  childrenOf,
  type Expression,
  type ExpressionOf,
  isExpression,
  type Node,
  nodesOf,
  SKIP,
  type Statement,
  withoutCasts,
} from './parser/tree';
import type { Program, Routine } from './program';
import { ACTS, Does, EXITS, type Operation, type Query } from './runtime';
import type { Lexeme } from './tokens';
import type { Value } from './values';

export interface Effects {
  /** What the code itself does. */
  readonly own: number;
  readonly calls: readonly Routine[];
  /** That together with what the functions do. It takes parsing them all, so it is worked out on request. */
  does: number | undefined;
  uses: Use[] | undefined;
}

/** What a function does that its caller does not see. */
const PRIVATE = EXITS | Does.yield | Does.end | Does.local | Does.names;

export function effectsOf(program: Program, node: Node): Effects {
  let effects = program.effects.get(node);
  if (!effects) {
    const calls: Routine[] = [];
    const own = survey(program, node, calls);
    effects = { own, calls, does: calls.length === 0 ? own : undefined, uses: undefined };
    program.effects.set(node, effects);
  }
  return effects;
}

export function doesOf(program: Program, node: Node): number {
  const effects = effectsOf(program, node);
  return (effects.does ??= effects.calls.reduce((does, routine) => does | routineDoes(program, routine), effects.own));
}

/** Whether the code, or a function that it calls, can do one of these things. */
export function canDo(program: Program, node: Node, does: number): boolean {
  return (effectsOf(program, node).own & does || (does & ~PRIVATE && doesOf(program, node) & does)) !== 0;
}

export function routineDoes(program: Program, routine: Routine): number {
  let does = program.routineEffects.get(routine)?.does;
  if (does === undefined) {
    does = 0;
    for (const each of reachableFrom(program, [routine])) does |= ownEffects(program, each).own & ~PRIVATE;
    ownEffects(program, routine).does = does;
  }
  return does;
}

export function ownEffects(
  program: Program,
  routine: Routine,
): { own: number; calls: readonly Routine[]; does?: number } {
  let effects = program.routineEffects.get(routine);
  if (!effects) {
    const calls: Routine[] = [];
    program.routineEffects.set(routine, (effects = { own: survey(program, routine.body?.() ?? SKIP, calls), calls }));
  }
  return effects;
}

/** The functions themselves, and all that they call. */
export function reachableFrom(program: Program, routines: Iterable<Routine>): Set<Routine> {
  const found = new Set(routines);
  for (const routine of found) for (const callee of ownEffects(program, routine).calls) found.add(callee);
  return found;
}

function survey(program: Program, node: Node, calls: Routine[]): number {
  // Most nodes are of these kinds.
  const { kind } = node;
  if (kind === 'name')
    return node.variable ? 0 : node.name === 'cout' ? Does.print : bitOf(builtinNamed(program, node));
  if (kind === 'member') return survey(program, node.base, calls);
  if (kind === 'constant' || kind === 'string') return 0;
  let does = 0;
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) does |= survey(program, children[i], calls);
  switch (kind) {
    case 'call':
      return (
        does | callDoes(program, node, calls) | (node.operands.some(isLocal) || isLocal(node.base) ? Does.local : 0)
      );
    case 'unary':
      return node.op === 'sizeof' ? 0 : does | (node.op === '&' && isLocal(node.operand) ? Does.local : 0);
    case 'binary':
      return does | (node.op === '>>' && isLocal(node.right) ? Does.local : 0);
    case 'ternary':
      return does | (isNamed(program, node.yes) || isNamed(program, node.no) ? Does.names : 0);
    case 'assign': {
      const { target, value } = node;
      const isInternal =
        (target.kind === 'name' || target.kind === 'member') &&
        program.runtime.isInternal(target.name) &&
        !isLocal(target);
      if (isInternal) return does | Does.buffer;
      return does | Does.work | (isLocal(target) ? Does.local | (isNamed(program, value) ? Does.names : 0) : 0);
    }
    case 'declare':
      return does | Does.local;
    case 'do': {
      const macro = unseenMacroIn(program, node);
      const effect = macro && likelyEffect(program, macro);
      return (
        does |
        (macro ? Does.macro : 0) |
        (effect ? Does.hidden : 0) |
        (effect === 'returns' ? Does.return | Does.yield : 0)
      );
    }
    case 'return':
      return does | Does.return | (endsInput(program, node.expression) ? Does.end : Does.yield);
    case 'break':
    case 'continue':
    case 'goto':
      return Does[kind];
    case 'throw':
      return Does.abort;
    case 'loop':
      return does & ~(Does.break | Does.continue);
    case 'switch':
      return does & ~Does.break;
    case 'opaque':
      // A lambda's `return` is its own. That of a statement in parentheses is not.
      return node.at.text === '[' ? does & ~PRIVATE : does;
    case 'try':
      return survey(program, node.body, []) | (does & (Does.unseen | Does.work));
    case 'disputed':
      return node.rivals ? does : does | Does.hidden | Does.return;
    default:
      return does;
  }
}

function bitOf(meaning: Operation | Query | undefined): number {
  if (meaning === 'text' || meaning === 'character') return Does.readText;
  return meaning && meaning in Does ? Does[meaning as Operation] : 0;
}

function callDoes(program: Program, call: ExpressionOf<'call'>, calls: Routine[]): number {
  const callee = calleeOf(program, call);
  if (callee.kind === 'builtin') return bitOf(callee.meaning);
  if (callee.kind === 'function') calls.push(callee.routine);
  else if (callee.kind === 'ambiguous') calls.push(...callee.routines);
  const stream = call.base?.kind === 'member' ? call.base.name : undefined;
  if (program.java && stream === 'err') return Does.work;
  const isPrinter = callee.kind === 'library' || stream === 'out';
  if (readsInputFile(call)) return Does.buffer;
  if (!isPrinter) return Does.work | (callee.kind === 'function' ? 0 : Does.unseen);
  const names = call.operands.map((operand) => (operand.kind === 'name' ? operand.name : ''));
  return Does.work | (libraryPrints(call.name, names) ? Does.print : 0);
}

/** Whether it is a variable of the action or function itself, or a part of one. */
function isLocal(expression: Expression | undefined): boolean {
  if (expression?.kind === 'index' || expression?.kind === 'member') return isLocal(expression.base);
  return expression?.kind === 'name' && expression.variable?.storage === 'local';
}

function isNamed(program: Program, written: Expression): boolean {
  const expression = withoutCasts(written);
  if (expression.kind === 'constant') return expression.value.symbol !== undefined;
  const isName = expression.kind === 'member' || (expression.kind === 'name' && !expression.variable);
  return isName && (program.conditions.has(expression.name) || isConstantName(program, expression.name));
}

function endsInput(program: Program, expression: Expression | undefined): boolean {
  return (
    !expression ||
    asToken(
      program,
      constantValue(expression, (name) => program.constantOf(name)),
    ).number === 0
  );
}

export interface Use {
  readonly operation: Operation;
  readonly operand?: Expression;
  readonly at: Lexeme;
}

/** Where the code itself uses the generator's operations. */
export function operationsIn(program: Program, code: Statement): readonly Use[] {
  const effects = effectsOf(program, code);
  return (effects.uses ??= (effects.own & ACTS ? nodesOf(code) : []).flatMap((node): Use[] => {
    const callee = node.kind === 'call' ? calleeOf(program, node) : undefined;
    const meaning =
      callee?.kind === 'builtin' ? callee.meaning : node.kind === 'name' ? builtinNamed(program, node) : undefined;
    return isExpression(node) && bitOf(meaning) & ACTS
      ? [{ operation: meaning as Operation, operand: node.kind === 'call' ? node.operands[0] : undefined, at: node.at }]
      : [];
  }));
}

/** A returned value, with the number 0 only if it ends the input. In Java that takes `null` or `YYEOF`, and 0 is a token. */
export function asToken({ java }: Program, value: Value): Value {
  const isToken = java && value.number === 0 && value.symbol !== 'null' && value.symbol !== 'YYEOF';
  return isToken ? { symbol: value.symbol ?? '0', doubt: value.doubt } : value;
}
