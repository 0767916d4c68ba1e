// What code reads and writes, by key. A variable has a key of its own. All fields of one name share `.name`, and all that
// a pointer leads to is `*key`. Pointers that may lead to the same place are joined by flows.

import { builtinNamed, type Callee, calleeOf, isMacroName, TABLE, tableUse } from './callees';
import { isAllocator, libraryWrites, READING_METHODS } from './library';
import { constantValue } from './parser/constants';
import { resultKey } from './parser/statements';
import { childrenOf, type Expression, type ExpressionOf, type Node, type Type, withoutCasts } from './parser/tree';
import type { Program } from './program';
import { compares, sureNumber } from './values';

export const TEXT = 'yytext';
export const TEXT_LENGTH = 'yyleng';
export const pointerOf = (key: string): string => (key[0] === '*' ? key.slice(1) : key);
/** What a pointer leads to has one key, however many pointers lie on the way. */
export const contentOf = (key: string): string => `*${pointerOf(key)}`;

export interface DataFlow {
  readonly reads: Set<string>;
  /** With the constant that every write stores, if there is one. */
  readonly writes: Map<string, number | undefined>;
  /** Variables whose address is kept, so that anything may change them. */
  readonly escapes: Set<string>;
  readonly flows: [string, string][];
}

/** The code's own, without that of the functions that it calls. */
export function dataFlowOf(program: Program, node: Node): DataFlow {
  let flow = program.dataFlows.get(node);
  if (!flow) {
    const tracer = new Tracer(program);
    tracer.visit(node, true);
    program.dataFlows.set(node, (flow = tracer.flow));
  }
  return flow;
}

export function noteWrite(writes: DataFlow['writes'], key: string, constant: number | undefined): void {
  writes.set(key, writes.has(key) && writes.get(key) !== constant ? undefined : constant);
}

/** The key of a place that can be assigned. */
export function keyOf(program: Program, expression: Expression): string | undefined {
  switch (expression.kind) {
    case 'name': {
      const meaning = builtinNamed(program, expression);
      return meaning === 'text'
        ? TEXT
        : meaning === 'length'
          ? TEXT_LENGTH
          : (expression.variable?.key ?? expression.name);
    }
    case 'member':
      return `.${expression.name}`;
    case 'index':
      return contentOf(rootOf(program, isNumeric(program, expression.base) ? expression.index : expression.base));
    case 'cast':
      return keyOf(program, expression.operand);
    default:
      return undefined;
  }
}

/** For a place in a union, the key of all that a write to it may change besides. */
export function overlayOf(program: Program, place: Expression): string | undefined {
  if (place.kind !== 'member' && place.kind !== 'index') return undefined;
  const type = place.kind === 'member' ? typeOf(program, place.base) : undefined;
  const own = (type?.element ?? type)?.overlaid ? contentOf(rootOf(program, place.base)) : undefined;
  return overlayOf(program, place.base) ?? own;
}

export const NO_ROOT = '?';

/** The key of the pointer that this one is worked out from. */
export function rootOf(program: Program, expression: Expression): string {
  switch (expression.kind) {
    case 'cast':
      return rootOf(program, expression.operand);
    case 'unary':
      if (expression.op !== '&') return NO_ROOT;
      return rootOf(program, expression.operand.kind === 'index' ? expression.operand.base : expression.operand);
    case 'binary':
      return rootOf(
        program,
        expression.op === ',' || isNumeric(program, expression.left) ? expression.right : expression.left,
      );
    case 'assign':
      return rootOf(program, expression.target);
    case 'ternary':
      return rootOf(program, expression.yes);
    case 'call': {
      const callee = calleeOf(program, expression);
      if (callee.kind === 'builtin') return callee.meaning === 'text' ? TEXT : expression.name;
      if (callee.kind === 'function') return resultKey(callee.routine.unit);
      const source = expression.base ?? expression.operands[0];
      return source && !isAllocator(expression.name) ? rootOf(program, source) : NO_ROOT;
    }
    default:
      return keyOf(program, expression) ?? NO_ROOT;
  }
}

/** The declared type of a variable, a field or an element. */
export function typeOf(program: Program, expression: Expression): Type | undefined {
  if (expression.kind === 'name') return (expression.variable ?? program.variables.get(expression.name))?.type;
  if (expression.kind === 'member') return program.fields.get(expression.name)?.type;
  if (expression.kind === 'cast') return expression.type;
  return expression.kind === 'index' ? typeOf(program, expression.base)?.element : undefined;
}

const mayPoint = (type: Type | undefined): boolean =>
  !type || type.kind === 'pointer' || type.kind === 'array' || type.kind === 'unknown' || type.kind === 'record';

function isNumeric(program: Program, expression: Expression): boolean {
  return expression.kind === 'constant' || !mayPoint(typeOf(program, expression));
}

/** The keys that a call which is not followed may write through its object and its arguments. */
export function lentKeys(program: Program, call: ExpressionOf<'call'>, callee: Callee): string[] {
  const keys: (string | undefined)[] = [];
  if (call.base && call.name && !READING_METHODS.test(call.name)) {
    const type = typeOf(program, call.base);
    keys.push(type?.kind === 'pointer' || builtinNamed(program, call.base) ? undefined : keyOf(program, call.base));
    if (mayPoint(type)) keys.push(contentOf(rootOf(program, call.base)));
  }
  call.operands.forEach((written, index) => {
    const operand = withoutCasts(written);
    const isAddress = operand.kind === 'unary' && operand.op === '&';
    const routine =
      callee.kind === 'unseen' ? callee.prototype : callee.kind === 'function' ? callee.routine : undefined;
    const declared = routine?.parameters[index]?.type;
    if (declared?.reference && !declared.constant) keys.push(keyOf(program, operand));
    if (
      callee.kind === 'function' ||
      callee.kind === 'builtin' ||
      (callee.kind === 'library' && !libraryWrites(call.name, index) && !(isAddress && call.name.endsWith('printf')))
    )
      return;
    if (isAddress) {
      const holdsMore =
        mayPoint(typeOf(program, operand.operand)) && callee.kind !== 'creation' && !/^strto/.test(call.name);
      return void keys.push(
        keyOf(program, operand.operand),
        holdsMore ? contentOf(rootOf(program, operand)) : undefined,
      );
    }
    // A macro can assign to its argument.
    if (callee.kind === 'unseen' && !routine && isMacroName(call.name) && /INC|DEC|SET|SWAP|CLEAR/.test(call.name))
      keys.push(keyOf(program, operand));
    const onlyReads =
      callee.kind === 'method' ||
      callee.kind === 'creation' ||
      isAllocator(call.name) ||
      declared?.element?.constant === true ||
      typeOf(program, operand)?.element?.constant === true;
    if (!onlyReads && !isNumeric(program, operand) && operand.kind !== 'string')
      keys.push(contentOf(rootOf(program, operand)));
  });
  return keys.filter((key): key is string => key !== undefined && key !== contentOf(NO_ROOT));
}

class Tracer {
  readonly flow: DataFlow = { reads: new Set(), writes: new Map(), escapes: new Set(), flows: [] };

  constructor(private readonly program: Program) {}

  /** What is only passed to code that we cannot see is not `wanted`: its value makes no difference to us. */
  visit(node: Node, wanted: boolean): void {
    const { program, flow } = this;
    switch (node.kind) {
      case 'call':
        return this.call(node, wanted);
      case 'name':
      case 'index':
      case 'member':
        if (wanted) flow.reads.add(keyOf(program, node) ?? NO_ROOT);
        if (wanted && node.kind === 'member') flow.reads.add(contentOf(rootOf(program, node.base)));
        if (builtinNamed(program, node) === 'reject') flow.reads.add(contentOf(TEXT));
        break;
      case 'assign': {
        const overlay = overlayOf(program, node.target);
        if (overlay) noteWrite(flow.writes, overlay, undefined);
        this.store(keyOf(program, node.target), typeOf(program, node.target), node.value, node.op === undefined);
        for (const child of node.op ? [node.target] : childrenOf(node.target)) this.visit(child, true);
        return this.visit(node.value, true);
      }
      case 'declare': {
        const { key, type, initial, storage } = node.variable;
        if (storage === 'local' || storage === 'entry') this.store(key, type, initial, false);
        else if (initial) this.point(key, type, initial);
        if (type.reference && initial && !type.constant) flow.escapes.add(key).add(keyOf(program, initial) ?? NO_ROOT);
        break;
      }
      case 'unary':
        if (node.op === '&' && node.operand.kind !== 'index') flow.escapes.add(keyOf(program, node.operand) ?? NO_ROOT);
        break;
      case 'binary':
        if (isExtraction(program, node)) noteWrite(flow.writes, keyOf(program, node.right) ?? NO_ROOT, undefined);
        if (wanted && compares(node.op))
          for (const side of [node.left, node.right])
            if (typeOf(program, side)?.kind === 'string') flow.reads.add(contentOf(TEXT));
        wanted ||= node.op === '&&' || node.op === '||';
        break;
      case 'ternary':
        this.join(rootOf(program, node.yes), rootOf(program, node.no));
        wanted = true;
        break;
      case 'opaque':
        // A lambda may run at any later time.
        if (node.body && node.at.text === '[')
          for (const key of dataFlowOf(program, node.body).writes.keys()) flow.escapes.add(key);
        break;
      case 'return':
        if (node.expression) this.join(node.result, rootOf(program, node.expression));
        break;
      case 'do':
        return this.visit(node.expression, node.expression.kind !== 'call');
    }
    for (const child of childrenOf(node)) this.visit(child, wanted);
  }

  private store(key: string | undefined, type: Type | undefined, value: Expression | undefined, plain: boolean): void {
    const { program } = this;
    const constant = plain && value ? sureNumber(constantValue(value, (name) => program.constantOf(name))) : undefined;
    noteWrite(this.flow.writes, key ?? contentOf(NO_ROOT), constant);
    if (!key || !value) return;
    if (type?.kind === 'string' || type?.kind === 'array') this.flow.reads.add(contentOf(rootOf(program, value)));
    this.point(key, type, value);
  }

  /** Joins a pointer with where it is made to point, and an aggregate with all the pointers in its initializer. */
  private point(key: string, type: Type | undefined, value: Expression): void {
    if (!mayPoint(type)) return;
    if (value.kind !== 'list') return this.join(key, rootOf(this.program, value));
    for (const operand of value.operands) {
      const part = operand.kind === 'assign' ? operand.value : operand;
      if (!type?.fields) this.point(key, type?.element, part);
      for (const field of type?.fields ?? []) for (const each of [key, field.key]) this.point(each, field.type, part);
    }
  }

  private join(a: string, b: string): void {
    const leadsSomewhere = (key: string): boolean =>
      key !== NO_ROOT && this.program.constantOf(key).number === undefined;
    const [x, y] = [pointerOf(a), pointerOf(b)];
    if (x !== y && leadsSomewhere(x) && leadsSomewhere(y)) this.flow.flows.push([x, y]);
  }

  private call(call: ExpressionOf<'call'>, wanted: boolean): void {
    const { program, flow } = this;
    const callee = calleeOf(program, call);
    const lent = lentKeys(program, call, callee);
    for (const key of lent) noteWrite(flow.writes, key, undefined);
    if (callee.kind === 'function') {
      if (wanted) flow.reads.add(resultKey(callee.routine.unit));
      callee.routine.parameters.forEach(({ key, type }, i) => {
        if (call.operands[i] && mayPoint(type)) this.join(key, rootOf(program, call.operands[i]));
      });
    } else if (callee.kind === 'builtin') {
      if (/^(?:less|more|character)$/.test(callee.meaning)) flow.reads.add(contentOf(TEXT)).add(TEXT_LENGTH);
    } else if (/^strto/.test(call.name) && call.operands[1]?.kind === 'unary') {
      this.join(keyOf(program, call.operands[1].operand) ?? NO_ROOT, rootOf(program, call.operands[0]));
    }
    const table = tableUse(call, callee);
    if (table === 'stores') noteWrite(flow.writes, TABLE, undefined);
    else if (table && wanted) flow.reads.add(TABLE);
    const isModelled =
      callee.kind === 'library' || callee.kind === 'method' || isAllocator(call.name) || table !== undefined;
    const usesOperands =
      callee.kind === 'function' ||
      callee.kind === 'builtin' ||
      (isModelled ? wanted || lent.length > 0 || table === 'stores' : wanted && callee.kind === 'creation');
    for (const written of childrenOf(call) as readonly Expression[]) {
      const operand = withoutCasts(written);
      if (isModelled && usesOperands && !isNumeric(program, operand))
        flow.reads.add(contentOf(rootOf(program, operand)));
      const isLent =
        operand.kind === 'unary' && operand.op === '&' && callee.kind !== 'function' && callee.kind !== 'ambiguous';
      this.visit(isLent ? operand.operand : operand, usesOperands);
    }
  }
}

/** `stream >> variable` */
export function isExtraction(program: Program, { op, left, right }: ExpressionOf<'binary'>): boolean {
  return (
    op === '>>' &&
    keyOf(program, right) !== undefined &&
    (left.kind === 'binary' ? isExtraction(program, left) : !isNumeric(program, left))
  );
}
