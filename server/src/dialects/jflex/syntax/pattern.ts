// From a pattern's tokens to its tree. It stops at the first mistake.

import { changeTo, cited, type Problem, problem, type ProblemCode } from '../../../spec/problem';
import { insertion, type Span } from '../../../text/span';
import { DEEPEST } from './char-class';
import type { RuleSyntax, Syntax, Token } from './tree';

export function parsePattern(text: string, all: readonly Token[], use: 'rule' | 'macro'): RuleSyntax | Problem {
  const parser = new PatternParser(
    text,
    all.filter(({ kind }) => kind !== 'comment'),
    use,
  );
  const syntax = parser.whole();
  return parser.mistake ?? syntax;
}

const over = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

/** Stands in for what is missing, after a mistake. */
const NOTHING: Syntax = { kind: 'string', characters: [], start: 0, end: 0 };

class PatternParser {
  mistake?: Problem;
  private index = 0;
  private nesting = 0;
  private readonly depths = new Map<Syntax, number>();

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    private readonly use: 'rule' | 'macro',
  ) {}

  whole(): RuleSyntax {
    const isRule = this.use === 'rule';
    const anchored = isRule && this.take('caret') !== undefined;
    const head = this.choice();
    const tail = isRule && this.take('slash') ? this.choice() : undefined;
    const dollar = isRule && this.index === this.tokens.length - 1 && this.take('dollar') !== undefined;
    if (this.next) this.fail(this.misplaced(this.next));
    return { head, tail, anchored, dollar, depth: Math.max(this.depthOf(head), this.depthOf(tail ?? head)) };
  }

  private get next(): Token | undefined {
    return this.mistake ? undefined : this.tokens.at(this.index);
  }

  private take(kind: Token['kind']): Token | undefined {
    return this.next?.kind === kind ? this.tokens[this.index++] : undefined;
  }

  private choice(): Syntax {
    const operands = [this.sequence()];
    while (this.take('bar')) operands.push(this.sequence());
    return this.joined('choice', operands);
  }

  private sequence(): Syntax {
    const operands = [this.operand()];
    while (this.next && (this.next.atom ?? ['open', 'operator'].includes(this.next.kind)))
      operands.push(this.operand());
    return this.joined('sequence', operands);
  }

  private joined(kind: 'choice' | 'sequence', operands: readonly Syntax[]): Syntax {
    return operands.length === 1
      ? operands[0]
      : this.made({ kind, operands, ...over(operands[0], operands[operands.length - 1]) }, operands);
  }

  private operand(): Syntax {
    const prefixes: Token[] = [];
    for (let sign; (sign = this.take('operator'));) prefixes.push(sign);
    let operand = this.atom();
    for (let token = this.next; token?.kind === 'repeat'; token = this.next) {
      const { min, max, form } = token;
      this.index++;
      operand = this.made({ kind: 'repeat', min, max, form, operand, ...over(operand, token) }, [operand]);
    }
    for (const sign of prefixes.reverse())
      operand = this.made({ kind: this.text[sign.start] === '!' ? 'not' : 'upto', operand, ...over(sign, operand) }, [
        operand,
      ]);
    return operand;
  }

  private atom(): Syntax {
    const atom = this.next?.atom;
    if (atom) {
      this.index++;
      return atom;
    }
    const open = this.take('open');
    if (!open) return this.mistake ? NOTHING : this.fail(this.missingOperand());
    if (++this.nesting > DEEPEST) return this.fail(this.tooDeep());
    const operand = this.choice();
    const close = this.take('close');
    this.nesting--;
    if (close) return this.made({ kind: 'group', operand, ...over(open, close) }, [operand]);
    if (this.next) return this.fail(this.misplaced(this.next));
    const repair = { title: 'Add the )', edits: [insertion(this.text.length, ')')] };
    return this.fail(problem('unbalanced-parenthesis', open, 'This ( is never closed.', repair));
  }

  private depthOf(node: Syntax): number {
    return this.depths.get(node) ?? 1;
  }

  private made(node: Syntax, operands: readonly Syntax[]): Syntax {
    const depth = 1 + operands.reduce((deepest, operand) => Math.max(deepest, this.depthOf(operand)), 0);
    this.depths.set(node, depth);
    return depth > 3 * DEEPEST ? this.fail(this.tooDeep()) : node;
  }

  private fail(mistake: Problem): Syntax {
    this.mistake ??= mistake;
    return NOTHING;
  }

  private tooDeep(): Problem {
    return problem(
      'limit-exceeded',
      { start: 0, end: this.text.length },
      'This pattern nests too deeply to be analysed.',
    );
  }

  private missingOperand(): Problem {
    const { next } = this;
    const last = this.index > 0 ? this.tokens[this.index - 1] : undefined;
    if (next?.kind === 'repeat') return this.special('missing-operand', next, 'has nothing before it to repeat');
    const bar = [last, next].find((token) => token?.kind === 'bar');
    if (last?.kind === 'operator' || last?.kind === 'slash' || (last?.kind === 'caret' && !next))
      return this.special('missing-operand', last, 'needs a pattern after it');
    if (next?.kind === 'caret' || next?.kind === 'slash' || next?.kind === 'dollar') return this.misplaced(next);
    if (bar)
      return problem(
        'empty-alternative',
        bar,
        'This | needs a pattern on each side. For an optional part, use ? or "".',
      );
    if (last?.kind !== 'open') return this.misplaced(next ?? this.tokens[0]);
    return next
      ? problem('invalid-group', over(last, next), 'Parentheses cannot be empty. To match them, put them in quotes.')
      : this.special('unbalanced-parenthesis', last, 'is never closed');
  }

  private misplaced(token: Token): Problem {
    const only = (place: string): string =>
      this.use === 'macro' ? 'cannot stand in a macro' : `can stand only ${place}, outside parentheses`;
    if (token.kind === 'caret') return this.special('misplaced-anchor', token, only('at the start of a rule'));
    if (token.kind === 'dollar') return this.special('misplaced-anchor', token, only('at the end of a pattern'));
    if (token.kind === 'slash')
      return this.special('misplaced-context', token, `begins lookahead, and ${only('once, between two patterns')}`);
    return this.special('unbalanced-parenthesis', token, 'closes no (');
  }

  private special(code: ProblemCode, token: Token, complaint: string): Problem {
    const sign = this.text.slice(token.start, token.end);
    return problem(
      code,
      token,
      `This ${cited(sign)} ${complaint}. To match it as text, put it in quotes.`,
      changeTo(token, `"${sign}"`),
    );
  }
}
