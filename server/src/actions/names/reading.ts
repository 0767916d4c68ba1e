import type { Span } from '../../text/span';
import { Cursor, newScope } from '../parser/cursor';
import { argumentsEnd, pathEnd } from '../parser/types';
import type { Runtime } from '../runtime';
import type { Lexeme } from '../tokens';
import { UNKNOWN } from '../values';
import type { Declaration, Region, TypeName } from './declaration';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

export const isOpener = (text: string): boolean => text === '(' || text === '[' || text === '{';
export const isCloser = (text: string): boolean => text === ')' || text === ']' || text === '}';

/** For each opening bracket, the index after its partner. A brace also ends what was left open inside it. */
function bracketEnds(tokens: readonly Lexeme[]): Int32Array {
  const ends = new Int32Array(tokens.length).fill(tokens.length);
  const open: number[] = [];
  const innermost = (): string => tokens[open.at(-1) ?? -1]?.text ?? '';
  tokens.forEach(({ text }, at) => {
    if (isOpener(text)) open.push(at);
    if (!isCloser(text)) return;
    while (text === '}' && open.length > 0 && innermost() !== '{') ends[open.pop() ?? 0] = at;
    if (CLOSERS[innermost()] === text) ends[open.pop() ?? 0] = at + 1;
  });
  return ends;
}

export interface Path extends TypeName {
  readonly at: Lexeme;
  /** The part before the last. */
  readonly qualifier?: string;
}

/** A cursor that knows no names but the generator's, so that what it finds depends on one piece of code alone. */
export class Reading extends Cursor {
  readonly declarations: Declaration[] = [];
  readonly regions: Region[] = [];

  constructor(
    tokens: readonly Lexeme[],
    private readonly runtime: Runtime,
    private readonly ends = bracketEnds(tokens),
  ) {
    const context = {
      java: runtime.java,
      types: new Map(),
      isPrefix: () => false,
      isValue: (name: string) => runtime.builtins.has(name),
      constantOf: () => UNKNOWN,
    };
    super(tokens, context, newScope(), '', 'local');
  }

  /** Another reading of the same tokens, which has found nothing yet. */
  from(at: number): Reading {
    return Object.assign(new Reading(this.tokens, this.runtime, this.ends), { at });
  }

  /** The index after a token, or after all that it opens. */
  after(at: number): number {
    return isOpener(this.tokens[at]?.text ?? '') ? this.ends[at] : at + 1;
  }

  step(): void {
    this.at = this.after(this.at);
  }

  /** Goes on to one of these signs outside brackets, or to the end of the brackets that the cursor is in. */
  skipTo(...signs: string[]): void {
    while (!this.done && !signs.includes(this.peek()) && !isCloser(this.peek()))
      this.at = this.peek() === '<' ? this.at + (argumentsEnd(this, 0) ?? 1) : this.after(this.at);
  }

  /** Of the tokens from one index up to another. */
  span(from: number, to = this.at): Span {
    const last = this.tokens.length - 1;
    const { start } = this.tokens[Math.min(from, last)];
    return { start, end: Math.max(start, this.tokens[Math.max(0, Math.min(to - 1, last))].end) };
  }

  /** Takes a name such as `std::map<int, T>::iterator`. */
  takePath(): Path | undefined {
    const path = pathEnd(this);
    if (!path) return undefined;
    const outer: Lexeme[] = [];
    let [depth, argument] = [0, undefined as string | undefined];
    for (const token of this.tokens.slice(this.at, (this.at += path.end))) {
      if (token.text === '<') depth++;
      else if (token.text[0] === '>') depth -= token.text.length;
      else if (token.kind === 'name' && depth > 0) argument = token.text;
      else if (token.kind === 'name') {
        outer.push(token);
        argument = undefined;
      }
    }
    return { name: path.last, argument, at: outer[outer.length - 1], qualifier: outer.at(-2)?.text };
  }
}
