// Flex inserts a definition as text, in parentheses that it sometimes leaves out. Doing the same with tokens keeps its
// quirks: a body may close a group that it did not open, or bring an anchor with it.

import type { Span } from '../../../text/span';
import { lexPattern, type PatternText, type PatternToken } from './pattern-tokens';

/** The text that tokens are being read from: the pattern itself, or a definition that it uses. */
export interface Frame {
  readonly source: PatternText;
  /** The definition's name; absent for the pattern itself. */
  readonly name?: string;
  /** The `{name}` in the pattern's own text that led here. */
  readonly site?: Span;
}

export interface Part {
  readonly token: PatternToken;
  readonly frame: Frame;
  /** A parenthesis that flex put around the frame's text. */
  readonly inserted: boolean;
}

/** The pieces of a pattern, with definitions inserted on request. */
export class Expansion {
  /** Reversed: the next piece is last. */
  private readonly pending: (Part | string)[] = [];
  /** The definitions whose pieces are still pending. Each leaves when its name is popped. */
  private readonly open = new Set<string>();
  /** Pieces handed out or pending. */
  size = 0;

  constructor(source: PatternText) {
    this.push(source.tokens, { source });
  }

  next(): Part | undefined {
    for (;;) {
      const piece = this.pending.pop();
      if (typeof piece !== 'string') return piece;
      this.open.delete(piece);
    }
  }

  /** Whether white space comes next, as it does after the last piece. */
  get beforeBlank(): boolean {
    const next = this.pending.findLast((piece) => typeof piece !== 'string');
    return next === undefined || next.token.kind === 'blank';
  }

  isOpen(name: string): boolean {
    return this.open.has(name);
  }

  insert(name: string, body: PatternText, reference: Part, parenthesised: boolean, extended: boolean): void {
    const frame = { source: body, name, site: reference.frame.site ?? reference.token };
    const end = body.text.length;
    this.open.add(name);
    this.pending.push(name);
    if (parenthesised) this.pending.push({ token: { kind: 'close', start: 0, end }, frame, inserted: true });
    this.push(
      extended ? lexPattern(body.text, { whole: true, anchorable: true, extended }).tokens : body.tokens,
      frame,
    );
    if (parenthesised) this.pending.push({ token: { kind: 'open', start: 0, end }, frame, inserted: true });
  }

  private push(tokens: readonly PatternToken[], frame: Frame): void {
    for (let i = tokens.length - 1; i >= 0; i--) this.pending.push({ token: tokens[i], frame, inserted: false });
    this.size += tokens.length;
  }
}
