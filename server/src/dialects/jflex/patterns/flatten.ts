// From expressions to the nodes of the model, over one alphabet.

import { complement } from '../../../automata/complement';
import { type Positions, positionsOf } from '../../../automata/positions';
import { leaf, type Regex, STAR, THEN } from '../../../automata/regex';
import { type Characters, LINE_ENDS } from '../../../spec/characters';
import { lowerNode, sizeOfNode } from '../../../spec/lower';
import type { NodeShape, PatternNode } from '../../../spec/pattern';
import { CodePoints } from '../../../text/code-points';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import type { Task } from '../../../text/task';
import type { Expression } from './expression';
import { leakOf } from './leak';
import { operandsOf } from './measure';

const NOWHERE = { start: 0, end: 0 };
const character = (set: CodePoints, form: 'byte' | 'class'): Expression => ({
  kind: 'characters',
  set,
  form,
  ...NOWHERE,
});

/** What `\R` stands for, in JFlex's order. */
export const LINE_END_BRANCHES: readonly Expression[] = [
  character(LINE_ENDS, 'class'),
  { kind: 'string', operands: [13, 10].map((code) => character(CodePoints.range(code), 'byte')), ...NOWHERE },
];

interface Frame {
  readonly expression: Expression;
  readonly operands: readonly Expression[];
  readonly from: number;
  /** The macro use or the like that it comes from, if it is not written in the pattern itself. */
  readonly use?: Span;
  next: number;
}

export class Flattener {
  /** By `!` or `~`; nothing for one that is too large. */
  private readonly automata = new WeakMap<Expression, { readonly part?: Positions }>();
  private readonly anyText: Regex;

  /** `all` is what the spec's scanner can read. The alphabet may hold more. */
  constructor(
    readonly alphabet: Characters,
    private readonly all = alphabet.all,
  ) {
    const { set, terms } = alphabet.reading(all);
    this.anyText = [...(terms ?? [leaf(set)]), STAR];
  }

  /** Adds the nodes of an expression. False if it is too large. It recurses as deep as `!` and `~` nest. */
  *append(nodes: PatternNode[], root: Expression): Task<boolean> {
    const stack = [frameOf(root, nodes.length, undefined)];
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      const { expression, operands, from, use } = frame;
      if (frame.next < operands.length) {
        const operand = operands[frame.next++];
        const isInserted = expression.kind === 'macro' || expression.kind === 'line-end';
        stack.push(frameOf(operand, nodes.length, use ?? (isInserted ? expression : undefined)));
        continue;
      }
      stack.pop();
      const { start, end } = use ?? expression;
      const own = !use && expression.kind !== 'macro';
      if (expression.kind === 'characters') {
        const { set, terms } = this.reading(expression.set);
        nodes.push({ kind: 'bytes', set, terms, form: expression.form, start, end, from, own });
      } else if (expression.kind === 'not' || expression.kind === 'upto') {
        if (!this.automata.has(expression))
          this.automata.set(expression, { part: yield* this.automaton(expression.kind, expression.operand) });
        const part = this.automata.get(expression)?.part;
        if (!part) return false;
        nodes.push({ kind: 'automaton', part, start, end, from, own });
      } else nodes.push({ start, end, from, own, ...shapeOf(expression, operands.length) });
      if (nodes.length > LIMITS.expandedNodes) return false;
    }
    return true;
  }

  *positions(expression: Expression): Task<Positions | undefined> {
    const nodes: PatternNode[] = [];
    if (!(yield* this.append(nodes, expression)) || sizeOfNode(nodes, nodes.length - 1) > LIMITS.regexSize)
      return undefined;
    return positionsOf(lowerNode(nodes, nodes.length - 1), LIMITS.followEdges);
  }

  private reading(set: CodePoints): ReturnType<Characters['reading']> {
    return this.alphabet.reading(this.all === this.alphabet.all ? set : set.intersection(this.all));
  }

  /** `~r` is `!([^]* r [^]*) r`. */
  private *automaton(kind: 'not' | 'upto', operand: Expression): Task<Positions | undefined> {
    const { anyText } = this;
    const { followEdges, complementStates } = LIMITS;
    const part = yield* this.positions(operand);
    const universe = positionsOf(anyText, followEdges);
    if (!part || !universe) return undefined;
    if (kind === 'not') return yield* complement(part, universe, complementStates, followEdges);
    const holding = positionsOf([...anyText, { op: 'embedded', part }, THEN, ...anyText, THEN], followEdges);
    const before = holding && (yield* complement(holding, universe, complementStates, followEdges));
    return before && positionsOf([{ op: 'embedded', part: before }, { op: 'embedded', part }, THEN], followEdges);
  }
}

function frameOf(expression: Expression, from: number, use: Span | undefined): Frame {
  return { expression, operands: nodeOperands(expression), from, use, next: 0 };
}

function nodeOperands(expression: Expression): readonly Expression[] {
  if (expression.kind === 'line-end') return LINE_END_BRANCHES;
  if (expression.kind === 'not' || expression.kind === 'upto') return [];
  const operands = operandsOf(expression);
  const leak = leakOf(expression);
  if (!leak) return operands;
  const [{ start, end }, ...rest] = operands;
  return [{ kind: 'macro', operand: leak, start, end }, ...rest];
}

function shapeOf(expression: Expression, count: number): NodeShape {
  switch (expression.kind) {
    case 'repeat':
      return { kind: 'repeat', min: expression.min, max: expression.max, form: expression.form };
    case 'line-end':
      return { kind: 'choice', count };
    case 'string':
    case 'sequence':
    case 'choice':
      return { kind: expression.kind, count };
    default:
      return { kind: 'group' };
  }
}
