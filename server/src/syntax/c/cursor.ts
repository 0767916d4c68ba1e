import type { CToken } from './tokens';

/** Thrown for code that nests deeper than the recursive passes over it may go. */
export class TooDeep extends Error {}

const DEEPEST = 150;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** A place in a list of tokens, and how deep the tree under construction is there. */
export class Cursor {
  at = 0;
  depth = 0;

  constructor(readonly tokens: readonly CToken[]) {}

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.text ?? '';
  }

  take(text: string): boolean {
    if (this.peek() !== text) return false;
    this.at++;
    return true;
  }

  deepen(): void {
    if (++this.depth > DEEPEST) throw new TooDeep();
  }

  nested<T>(read: () => T): T {
    const { depth } = this;
    this.deepen();
    const result = read();
    this.depth = depth;
    return result;
  }

  /** Passes the bracket at the cursor and all up to its partner. */
  skipBrackets(): void {
    const opener = this.peek();
    for (let depth = 0; !this.done;) {
      const { text } = this.tokens[this.at++];
      if ((depth += text === opener ? 1 : text === CLOSERS[opener] ? -1 : 0) <= 0) return;
    }
  }
}
