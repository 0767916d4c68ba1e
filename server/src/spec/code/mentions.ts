// Finding a name in code. This runs on every edit, so it searches the raw text first and looks closer only at hits.

import { type Lexeme, tokenIndexAt, tokensOf } from '../../actions/tokens';
import type { Span } from '../../text/span';
import { codeAt, type Spec } from '../spec';

/** A name in code, outside comments and strings. */
export interface Mention extends Span {
  readonly tokens: readonly Lexeme[];
  readonly index: number;
}

/** The name at this place, if it is one. */
export function mentionAt(spec: Spec, start: number, name: string): Mention | undefined {
  const piece = codeAt(spec, start);
  if (!piece) return undefined;
  const tokens = tokensOf(piece.code);
  const index = tokenIndexAt(tokens, start - piece.at);
  const isIt = tokens[index]?.text === name && tokens[index].start === start - piece.at;
  return isIt ? { start, end: start + name.length, tokens, index } : undefined;
}

export function* mentionsOf(spec: Spec, name: string): Generator<Mention, void> {
  const { rope } = spec.source;
  for (const at of rope.find(name)) {
    const around = rope.slice(Math.max(0, at - 1), at) + rope.slice(at + name.length, at + name.length + 1);
    const mention = /\w/.test(around) ? undefined : mentionAt(spec, at, name);
    if (mention) yield mention;
  }
}

export function isMentioned(spec: Spec, name: string, test: (mention: Mention) => boolean = () => true): boolean {
  for (const mention of mentionsOf(spec, name)) if (test(mention)) return true;
  return false;
}

/** The token so many places after the name, or before it. */
export function beside({ tokens, index }: Mention, distance: number): string {
  return tokens[index + distance]?.text ?? '';
}

/** What stands before the name, apart from parentheses and qualifiers. */
export function leadOf(mention: Mention): string {
  let distance = -1;
  while (beside(mention, distance) === '::') distance -= 2;
  while (beside(mention, distance) === '(') distance--;
  return beside(mention, distance);
}

export function isSwitchOperand(spec: Spec, mention: Mention): boolean {
  const meaning = spec.program().builtin(leadOf(mention))?.meaning;
  return meaning === 'begin' || meaning === 'push';
}

export function isComparison(mention: Mention): boolean {
  return /^(?:[=!]=|case)$/.test(beside(mention, -1)) || /^[=!]=$/.test(beside(mention, 1));
}
