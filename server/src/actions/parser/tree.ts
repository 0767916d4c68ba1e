// Just enough of C, C++ and Java to tell what code does to a scanner. What the parser cannot place is `opaque`.

import { excerpt } from '../../text/phrases';
import { type Lexeme, spelling } from '../tokens';
import type { Value } from '../values';

export interface Type {
  /** `char` may be signed or not, and `byte` is unsigned. `string` and `stack` are library classes that we model. */
  readonly kind:
    | 'int'
    | 'unsigned'
    | 'short'
    | 'char'
    | 'byte'
    | 'bool'
    | 'real'
    | 'pointer'
    | 'array'
    | 'string'
    | 'stack'
    | 'record'
    | 'unknown';
  readonly element?: Type;
  readonly length?: Expression;
  readonly fields?: readonly Variable[];
  readonly constant?: boolean;
  readonly reference?: boolean;
  /** Whether its members may overwrite each other, as in a union. */
  readonly overlaid?: boolean;
}

export interface Variable {
  readonly name: string;
  /** How facts name it. The key of a variable that dies with its action or function begins with a digit. */
  readonly key: string;
  readonly at: Lexeme;
  readonly type: Type;
  /** A `global` may be written by other files. An `entry` variable lives for one call of the scanner. */
  readonly storage: 'local' | 'entry' | 'static' | 'global' | 'extern' | 'enumerator';
  readonly initial?: Expression;
}

export const isLocalKey = (key: string): boolean => key[0] <= '9' && key[0] >= '0';

export type Expression = { readonly at: Lexeme } & (
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'string'; readonly bytes: string }
  /** Of `a::b`, `name` is `b`. `variable` is set for one that the enclosing code declares. */
  | { readonly kind: 'name'; readonly name: string; readonly variable?: Variable }
  | { readonly kind: 'member'; readonly base: Expression; readonly name: string }
  /** `*p` is `p[0]`. */
  | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
  /** `base` is the object of a method, or whatever else is called. `creates` is for `new`. */
  | {
      readonly kind: 'call';
      readonly name: string;
      readonly base?: Expression;
      readonly operands: readonly Expression[];
      readonly creates?: boolean;
    }
  /** `named` is a constant expression that a macro gives a name. */
  | {
      readonly kind: 'unary';
      readonly op: '-' | '+' | '!' | '~' | '&' | 'sizeof' | 'named';
      readonly operand: Expression;
    }
  | { readonly kind: 'cast'; readonly type: Type; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly op: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'ternary'; readonly test: Test; readonly yes: Expression; readonly no: Expression }
  /** `op` is the `+` of `+=` and of `++`. */
  | {
      readonly kind: 'assign';
      readonly target: Expression;
      readonly op?: string;
      readonly value: Expression;
      readonly postfix?: boolean;
    }
  | { readonly kind: 'list'; readonly operands: readonly Expression[] }
  /** `body` is code that runs when we do not know, such as a lambda's. */
  | { readonly kind: 'opaque'; readonly operands: readonly Expression[]; readonly body?: Statement }
);

export type ExpressionOf<K extends Expression['kind']> = Extract<Expression, { readonly kind: K }>;

/** A condition, with its tokens for messages. */
export interface Test {
  readonly expression: Expression;
  readonly tokens: readonly Lexeme[];
  /** Whether a macro brought in the statement, so that the source does not show the test. */
  readonly inMacro?: boolean;
}

export type Statement =
  | { readonly kind: 'do'; readonly expression: Expression }
  | { readonly kind: 'declare'; readonly variable: Variable }
  /** `result` is the key of what the enclosing function returns. */
  | { readonly kind: 'return'; readonly expression?: Expression; readonly result: string; readonly at: Lexeme }
  | { readonly kind: 'case'; readonly expression?: Expression }
  | { readonly kind: 'break' | 'continue' | 'throw'; readonly at: Lexeme }
  | { readonly kind: 'goto' | 'label'; readonly label: string }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | { readonly kind: 'if'; readonly test: Test; readonly yes: Statement; readonly no: Statement }
  | {
      readonly kind: 'loop';
      readonly test: Test;
      readonly testFirst: boolean;
      readonly body: Statement;
      readonly step: Statement;
    }
  | { readonly kind: 'switch'; readonly test: Test; readonly body: readonly Statement[] }
  /** The `handlers` run only if something is thrown. */
  | { readonly kind: 'try'; readonly body: Statement; readonly handlers: Statement; readonly at: Lexeme }
  /** Code that the build may compile otherwise. `rivals` is what would be left out or put in; without it, anything may. */
  | { readonly kind: 'disputed'; readonly reason: string; readonly body: Statement; readonly rivals?: Statement };

export type StatementOf<K extends Statement['kind']> = Extract<Statement, { readonly kind: K }>;

export type Node = Statement | Expression;

export const SKIP: Statement = { kind: 'block', body: [] };

const NO_NODES: readonly Node[] = [];

/** In the order of the source. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'member':
      return [node.base];
    case 'index':
      return [node.base, node.index];
    case 'call':
      return node.base ? [node.base, ...node.operands] : node.operands;
    case 'unary':
    case 'cast':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'ternary':
    case 'if':
      return [node.test.expression, node.yes, node.no];
    case 'assign':
      return [node.target, node.value];
    case 'list':
      return node.operands;
    case 'opaque':
      return node.body ? [...node.operands, node.body] : node.operands;
    case 'do':
    case 'return':
    case 'case':
      return node.expression ? [node.expression] : [];
    case 'declare':
      return node.variable.initial ? [node.variable.initial] : [];
    case 'block':
      return node.body;
    case 'loop':
      return [node.test.expression, node.body, node.step];
    case 'switch':
      return [node.test.expression, ...node.body];
    case 'try':
      return [node.body, node.handlers];
    case 'disputed':
      return node.rivals ? [node.body, node.rivals] : [node.body];
    default:
      return NO_NODES;
  }
}

/** A node and all below it, in the order of the source. */
export function nodesOf(node: Node, into: Node[] = []): Node[] {
  into.push(node);
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) nodesOf(children[i], into);
  return into;
}

export function withoutCasts(expression: Expression): Expression {
  return expression.kind === 'cast' ? withoutCasts(expression.operand) : expression;
}

/** A test as its author wrote it. */
export function testText({ tokens, inMacro }: Test): string {
  const [first, last] = [tokens.at(0), tokens.at(-1)];
  const isWritten = first && last && first.code === last.code && !(inMacro ?? (first.expanded && last.expanded));
  return excerpt((isWritten && first.code.text.slice(first.start, last.end)) || spelling(tokens));
}

const STATEMENTS = new Set<Node['kind']>([
  'do',
  'declare',
  'return',
  'case',
  'break',
  'continue',
  'throw',
  'goto',
  'label',
  'block',
  'if',
  'loop',
  'switch',
  'try',
  'disputed',
]);

export function isExpression(node: Node): node is Expression {
  return !STATEMENTS.has(node.kind);
}
