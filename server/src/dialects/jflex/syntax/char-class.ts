// Classes: those in brackets, the predefined ones and Unicode properties.

import { changeTo, cited, problem } from '../../../spec/problem';
import { copied, matchAt } from '../../../text/reading';
import type { Span } from '../../../text/span';
import type { Predefined } from '../unicode/unicode';
import { codePointsAt, literalAt, type Notes, stringAt } from './literals';
import { afterBlanks, afterSpace, type Character, characterAt, endsLine, nameAt } from './reading';
import type { Reference, SetOperator, SetSyntax } from './tree';

/** The parser and the later layers recurse on nested classes and operators. */
export const DEEPEST = 250;

const PREDEFINED =
  /\[:(jletter|jletterdigit|letter|uppercase|lowercase|digit):\]|\\([dsw])|\\([pP])\{([^}\n]{0,200}\})?/iy;
const SHORT: Readonly<Record<string, Predefined>> = { d: 'digit', s: 'space', w: 'word' };
const DASH: SetSyntax = { kind: 'range', low: 0x2d, high: 0x2d };

export interface SetAt {
  readonly set: SetSyntax;
  readonly end: number;
}

const union = (members: readonly SetSyntax[]): SetSyntax => ({ kind: 'union', members });
const negated = (operand: SetSyntax, is: boolean): SetSyntax => (is ? { kind: 'complement', operand } : operand);
const single = ({ code }: Character): SetSyntax => ({ kind: 'range', low: code, high: code });

function predefinedMatch(text: string, at: number): RegExpExecArray | undefined {
  const found = matchAt(PREDEFINED, text, at);
  return found && !/^\[.*[A-Z]/.test(found[0]) ? found : undefined;
}

export const beginsPredefined = (text: string, at: number): boolean => predefinedMatch(text, at) !== undefined;

export function predefinedAt(text: string, start: number, notes: Notes): SetAt | undefined {
  const found: readonly (string | undefined)[] = predefinedMatch(text, start) ?? [];
  const [whole, long, short, sign, braced] = found;
  if (!whole) return undefined;
  const end = start + whole.length;
  if (long) return { set: { kind: 'predefined', name: copied(long, 0, long.length) as Predefined }, end };
  if (short) return { set: negated({ kind: 'predefined', name: SHORT[short.toLowerCase()] }, short < 'a'), end };
  const property = { kind: 'property', name: copied(braced ?? '}', 0, -1), start, end } as const;
  if (braced) notes.properties.push(property);
  else notes.problems.push(problem('unknown-property', property, 'This property is not closed with }.'));
  return { set: negated(property, sign === 'P'), end };
}

/** `{name}`. Outside a class, `skip` passes over blanks in the braces. */
export function referenceAt(
  text: string,
  start: number,
  skip = (_: string, at: number): number => at,
): Reference | undefined {
  const name = text[start] === '{' ? nameAt(text, skip(text, start + 1)) : undefined;
  const closer = name ? skip(text, name.end) : start;
  return name && text[closer] === '}' ? { kind: 'reference', name, start, end: closer + 1 } : undefined;
}

/** Nothing comes back if the class is not closed on its line. */
export function classAt(text: string, start: number, notes: Notes): SetAt | undefined {
  const parser = new ClassParser(text, start, notes);
  const set = parser.bracketed(0);
  return set && { set, end: parser.at };
}

class ClassParser {
  /** These keep a run of blanks, or of stray quotes, from being read again from each of them. */
  private spaceEnd = 0;
  private hasOpenQuote = false;

  constructor(
    private readonly text: string,
    public at: number,
    private readonly notes: Notes,
  ) {}

  bracketed(depth: number): SetSyntax | undefined {
    if (depth > DEEPEST) {
      this.notes.problems.push(
        problem(
          'limit-exceeded',
          { start: 0, end: this.at },
          `Classes nest more than ${DEEPEST} deep here, so this pattern is not analysed.`,
        ),
      );
      return undefined;
    }
    this.at++;
    const isNegated = this.takes('^');
    let members = this.members(depth);
    let set = members && union(members);
    for (let count = 0, operator; members && set && (operator = this.operator()); count++) {
      const span = { start: this.at, end: (this.at += 2) };
      const isLeftEmpty = members.length === 0;
      const isRightNegated = this.takes('^');
      members = this.members(depth);
      if (count > 0)
        this.complain(
          span,
          'A class can hold only one of --, && and ~~. Put the first operation in brackets of its own.',
        );
      else if (isLeftEmpty || members?.length === 0)
        this.complain(
          span,
          `In a class, ${operator} is an operator, and needs characters on both sides.`,
          `\\${operator[0]}\\${operator[1]}`,
        );
      else if (members) set = { kind: operator, left: set, right: negated(union(members), isRightNegated) };
    }
    return members && set && this.takes(']') ? negated(set, isNegated) : undefined;
  }

  /** Up to an operator or the closing bracket. */
  private members(depth: number): SetSyntax[] | undefined {
    const members: SetSyntax[] = [];
    const first = this.at;
    const hasDash = this.takesDash();
    while (this.peek() !== ']' && !this.operator()) {
      const member = this.member(depth);
      if (!member) return undefined;
      members.push(member);
    }
    if (hasDash && members.length === 0)
      this.complain({ start: first, end: first + 1 }, 'This - needs a backslash.', '\\-');
    return hasDash ? [DASH, ...members] : members;
  }

  private member(depth: number): SetSyntax | undefined {
    const { text, notes, at: start } = this;
    const next = (this.spaceEnd = afterSpace(text, Math.max(start, this.spaceEnd)));
    const predefined = predefinedAt(text, next, notes);
    if (predefined) {
      this.at = predefined.end;
      if (next === start || afterBlanks(text, start) < next) return predefined.set;
      const blanks = union([...new Set(text.slice(start, next))].map((blank) => single(characterAt(blank, 0))));
      return union([{ kind: 'lost', blanks, start, end: next }, predefined.set]);
    }
    if (endsLine(text, start)) return undefined;
    if (text[start] === '[') return this.bracketed(depth + 1);
    if (text[start] === '"' && !this.hasOpenQuote) {
      const { characters, end } = stringAt(text, start, notes);
      this.hasOpenQuote = end === undefined;
      this.at = end ?? start + 1;
      if (end === undefined)
        this.complain(
          { start, end: this.at },
          'A " opens a string even in a class. For the character itself, write \\".',
          '\\"',
        );
      return union(end === undefined ? [] : characters.map(single));
    }
    const reference = referenceAt(text, start);
    if (reference) {
      notes.references.push(reference);
      this.at = reference.end;
      return reference;
    }
    if (!this.takes('^') && !this.takesDash()) return this.range();
    const place =
      text[start] === '^'
        ? 'at the start of a class, to negate it'
        : 'between two characters, or first or last in a class';
    this.complain(
      { start, end: this.at },
      `A bare ${text[start]} can stand only ${place}. For the character itself, write \\${text[start]}.`,
      `\\${text[start]}`,
    );
    return DASH;
  }

  private range(): SetSyntax {
    const low = this.character();
    const dash = this.at;
    if (!this.takesDash()) return single(low);
    if (!this.beginsCharacter()) {
      this.at = dash;
      return single(low);
    }
    const high = this.character();
    if (high.code < low.code) {
      const span = { start: low.start, end: high.end };
      const [from, to] = [low, high].map(({ start, end }) => this.text.slice(start, end));
      const message = `This range is backwards: ${cited(from)} comes after ${cited(to)}. For the character -, write \\-.`;
      this.notes.problems.push(problem('reversed-range', span, message, changeTo(span, `${to}-${from}`)));
    }
    return { kind: 'range', low: low.code, high: high.code };
  }

  private beginsCharacter(): boolean {
    const next = this.peek();
    const { text, at } = this;
    if (endsLine(text, at) || this.operator() || referenceAt(text, at) || beginsPredefined(text, afterSpace(text, at)))
      return false;
    return next === '-' ? text[at + 1] === ']' : !'[]^"'.includes(next);
  }

  private character(): Character {
    const { text, at: start, notes } = this;
    if (!text.startsWith('\\u{', start)) {
      const literal = literalAt(text, start, notes);
      this.at = literal.end;
      return literal;
    }
    const { characters, end } = codePointsAt(text, start, notes, afterBlanks);
    this.at = end;
    const only = characters.at(0);
    if (only?.start !== start + 3 || only.end !== end - 1)
      this.complain({ start, end }, 'In a class, \\u{…} holds exactly one number and no blank.');
    return { code: only?.code ?? 0, start, end };
  }

  /** `||` is the union, which needs no sign. */
  private peek(): string {
    while (this.text.startsWith('||', this.at)) this.at += 2;
    return this.text.charAt(this.at);
  }

  private takes(sign: string): boolean {
    if (this.peek() !== sign) return false;
    this.at++;
    return true;
  }

  /** The `-` before a `]` is a plain character. */
  private takesDash(): boolean {
    return !this.operator() && this.text[this.at + 1] !== ']' && this.takes('-');
  }

  private operator(): SetOperator | undefined {
    const sign = this.peek();
    if (this.text[this.at + 1] !== sign) return undefined;
    return (['--', '&&', '~~'] as const).find((operator) => operator[0] === sign);
  }

  private complain(span: Span, message: string, meant?: string): void {
    this.notes.problems.push(problem('invalid-class', span, message, changeTo(span, meant)));
  }
}
