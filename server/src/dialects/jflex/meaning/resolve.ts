// From a pattern as it is written to its expression, given the macros that it uses.

import { LINE_ENDS } from '../../../spec/characters';
import { cited, type Problem, problem } from '../../../spec/problem';
import type { Name } from '../../../spec/spec';
import { CodePoints } from '../../../text/code-points';
import type { Span } from '../../../text/span';
import type { Expression, RuleExpression } from '../patterns/expression';
import { leakOf } from '../patterns/leak';
import { bare } from '../patterns/measure';
import type { RuleSyntax, SetSyntax, Syntax } from '../syntax/tree';
import type { Unicode } from '../unicode/unicode';
import type { Quirk } from './spec';

const DOT = CodePoints.ALL.minus(LINE_ENDS).minus(CodePoints.range(0xd800, 0xdfff));

/** All that a pattern's meaning depends on, besides its text and its macros. */
export interface Context {
  readonly unicode: Unicode;
  readonly version?: string;
  readonly lastCodePoint: number;
  readonly caseless: boolean;
  /** What a character or one in a string matches. */
  readonly matching: (code: number) => CodePoints;
}

interface Value {
  readonly expression: Expression;
  /** Whether it matches the empty string, and whether JFlex's automaton for it can read a first character. */
  readonly nullable: boolean;
  readonly reads: boolean;
  /** Given if JFlex takes it for one class. */
  readonly set?: CodePoints;
}

/** Spans count from the start of the pattern. */
export interface Resolved extends Value {
  readonly rule: RuleExpression;
  /** The classes that are written in it, other than inside another. */
  readonly classes: readonly CodePoints[];
  readonly problems: readonly Problem[];
  readonly quirks: readonly Quirk[];
}

export function resolve(syntax: RuleSyntax, macros: ReadonlyMap<string, Resolved>, context: Context): Resolved {
  const resolver = new Resolver(macros, context);
  const { anchored, dollar } = syntax;
  const head = resolver.value(syntax.head);
  const tail = syntax.tail && resolver.value(syntax.tail).expression;
  const { classes, problems, quirks } = resolver;
  if (head.nullable && (tail ?? dollar)) {
    const message = `What stands before ${tail ? '/' : '$'} can match the empty string, and JFlex does not allow that. Make it take at least one character.`;
    problems.push(problem('nullable-head', syntax.head, message));
  }
  return { ...head, rule: { head: head.expression, tail, anchored, dollar }, classes, problems, quirks };
}

/** A leak changes nothing if the loop is the whole alternative. */
const leaks = (choice: Expression & { kind: 'sequence' | 'choice' | 'string' }): boolean =>
  choice.kind === 'choice' && leakOf(choice) !== undefined && bare(choice.operands[1]).kind !== 'repeat';

class Resolver {
  readonly classes: CodePoints[] = [];
  readonly problems: Problem[] = [];
  readonly quirks: Quirk[] = [];
  private lost: Span[] = [];

  constructor(
    private readonly macros: ReadonlyMap<string, Resolved>,
    private readonly context: Context,
  ) {}

  value(node: Syntax): Value {
    const { start, end } = node;
    switch (node.kind) {
      case 'character':
        return this.characters(node, this.context.matching(node.code), 'byte');
      case 'string': {
        const beyond = node.characters.find(({ code }) => code > this.context.lastCodePoint);
        if (beyond) this.quirks.push({ kind: 'beyond-alphabet', start: beyond.start, end: beyond.end });
        const parts = node.characters.map((each) => this.characters(each, this.context.matching(each.code), 'byte'));
        return this.joined('string', node, parts);
      }
      case 'dot':
      case 'class': {
        const set = node.kind === 'class' ? this.wholeClass(node.set) : DOT;
        this.classes.push(set);
        return { ...this.characters(node, set, node.kind), set };
      }
      case 'line-end':
        return { expression: { kind: 'line-end', start, end }, nullable: false, reads: true };
      case 'reference': {
        const { expression: operand, nullable, reads, set } = this.macro(node.name);
        return { expression: { kind: 'macro', operand, start, end }, nullable, reads, set };
      }
      case 'sequence':
      case 'choice':
        return this.joined(
          node.kind,
          node,
          node.operands.map((operand) => this.value(operand)),
        );
      case 'repeat': {
        const { expression: operand, nullable, reads, set } = this.value(node.operand);
        const isOnce = node.min === 1 && node.max === 1;
        return {
          expression: { ...node, operand },
          nullable: nullable || node.min === 0,
          reads,
          set: isOnce ? set : undefined,
        };
      }
      default: {
        const inner = this.value(node.operand);
        const expression = { kind: node.kind, operand: inner.expression, start, end };
        if (node.kind === 'group') return { ...inner, expression };
        return { expression, nullable: node.kind === 'not' && !inner.nullable, reads: true };
      }
    }
  }

  private macro({ name }: Name): Value {
    const macro = this.macros.get(name);
    if (!macro) throw new Error('A macro is resolved before its uses.');
    return macro;
  }

  private characters({ start, end }: Span, set: CodePoints, form: 'byte' | 'class' | 'dot'): Value {
    return {
      expression: { kind: 'characters', set, form, start, end },
      nullable: false,
      reads: set.bounds[0] <= this.context.lastCodePoint,
    };
  }

  private joined(kind: 'string' | 'sequence' | 'choice', { start, end }: Span, parts: readonly Value[]): Value {
    const expression = { kind, operands: parts.map((part) => part.expression), start, end };
    if (leaks(expression)) this.quirks.push({ kind: 'leak', start, end: expression.operands[0].end });
    if (kind === 'choice')
      return { expression, nullable: parts.some(({ nullable }) => nullable), reads: parts.some(({ reads }) => reads) };
    const first = parts.find(({ reads, nullable }) => reads || !nullable);
    return { expression, nullable: parts.every(({ nullable }) => nullable), reads: first?.reads ?? false };
  }

  private wholeClass(syntax: SetSyntax): CodePoints {
    this.lost = [];
    const set = this.set(syntax, false);
    const lost = this.lost.at(0);
    if (lost && this.set(syntax, true).key !== set.key)
      this.quirks.push({ kind: 'lost-blank', start: lost.start, end: lost.end });
    return set;
  }

  /** `asWritten` gives what the class would hold if JFlex kept its blanks. */
  private set(node: SetSyntax, asWritten: boolean): CodePoints {
    const { unicode, version, caseless } = this.context;
    switch (node.kind) {
      case 'range':
        return CodePoints.range(node.low, node.high);
      case 'predefined':
        return unicode.predefined(node.name, version);
      case 'property': {
        const set = unicode.property(node.name, version) ?? CodePoints.EMPTY;
        return caseless ? unicode.folded(set, version) : set;
      }
      case 'reference': {
        const { set } = this.macro(node.name);
        const message = `Inside a class, a macro must itself be one class such as [a-z], and ${cited(node.name.name)} is not.`;
        if (!set && !asWritten) this.problems.push(problem('invalid-class', node, message));
        return set ?? CodePoints.EMPTY;
      }
      case 'lost':
        this.lost.push(node);
        return asWritten ? this.set(node.blanks, asWritten) : CodePoints.EMPTY;
      case 'union':
        return CodePoints.unionOf(node.members.map((member) => this.set(member, asWritten)));
      case 'complement':
        return CodePoints.ALL.minus(this.set(node.operand, asWritten));
      default: {
        const [left, right] = [this.set(node.left, asWritten), this.set(node.right, asWritten)];
        if (node.kind === '--') return left.minus(right);
        return node.kind === '&&' ? left.intersection(right) : left.symmetricDifference(right);
      }
    }
  }
}
