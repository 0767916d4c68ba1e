// The code that a spec's author wrote, for checks that look at how it is written.

import { builtinNamed, calleeOf } from '../../actions/callees';
import { effectsOf } from '../../actions/effects';
import { constantValue } from '../../actions/parser/constants';
import type { Expression, Node, Statement } from '../../actions/parser/tree';
import type { Program } from '../../actions/program';
import type { Operation, Query } from '../../actions/runtime';
import { Attached } from '../../text/memo';
import type { Rule, Spec } from '../spec';
import { ownTree } from './actions';
import type { Hint } from './hints';

export interface Body {
  readonly tree: Statement;
  /** Absent for a function. */
  readonly rule?: Rule;
}

/** Of the actions and functions that a hint picks out, those that themselves do one of these things in every build. */
export function bodiesThat(spec: Spec, hint: Hint, does: number): Body[] {
  const program = spec.program();
  const bodies: Body[] = [
    ...hint.rulesOf(spec).flatMap((rule) => (rule.actionRule === rule ? { tree: ownTree(spec, rule), rule } : [])),
    ...hint.routinesOf(program).flatMap(({ body }) => (body ? { tree: body() } : [])),
  ];
  return bodies.filter(({ tree }) => tree.kind !== 'disputed' && effectsOf(program, tree).own & does);
}

/** Caches what is read off a tree. A tree belongs to one program. */
export function perTree<T>(read: (program: Program, tree: Statement) => T): (spec: Spec, tree: Statement) => T {
  const known = new Attached<Statement, { program: Program; result: T }>();
  return (spec, tree) => {
    const program = spec.program();
    let entry = known.get(tree);
    if (entry?.program !== program) known.set(tree, (entry = { program, result: read(program, tree) }));
    return entry.result;
  };
}

/** The statements that follow one another, whatever braces are around them. */
export function statementsOf(tree: Statement): Statement[] {
  return tree.kind === 'block' ? tree.body.flatMap(statementsOf) : [tree];
}

/** `a.b` for a variable or a field of one, however it is reached. */
export function variablePath(node: Node): string | undefined {
  if (node.kind === 'name') return node.name;
  const base = node.kind === 'member' || node.kind === 'index' ? variablePath(node.base) : undefined;
  return base && node.kind === 'member' ? `${base}.${node.name}` : base;
}

/** The generator's operation or query that a call or a name stands for. */
export function meaningOf(program: Program, node: Node): Operation | Query | undefined {
  if (node.kind !== 'call') return node.kind === 'name' ? builtinNamed(program, node) : undefined;
  const callee = calleeOf(program, node);
  return callee.kind === 'builtin' ? callee.meaning : undefined;
}

export function numberOf(program: Program, expression: Expression): number | undefined {
  return constantValue(expression, (name) => program.constantOf(name)).number;
}
