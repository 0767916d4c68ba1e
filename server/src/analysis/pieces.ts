import { DEAD } from '../automata/dfa';
import { offsetOf, startsLine } from '../spec/input';
import type { Condition, Rule } from '../spec/spec';
import { toByteArray } from '../text/codec';
import type { Span } from '../text/span';
import type { Analysis } from './analysis';
import { keeperAt, startOf } from './search';

/** One match. Without a rule, it is the default rule's. */
export interface Portion extends Span {
  readonly rule?: Rule;
}

/**
 * How one condition cuts a short text if no action interferes. The pieces end with the first match that has trailing
 * context, and that one includes its context.
 */
export function piecesOf(
  analysis: Analysis,
  condition: Condition,
  text: string,
  atLineStart: boolean,
  most = Infinity,
): Portion[] {
  const { alphabet } = analysis.spec;
  const sample = alphabet.encode(toByteArray(text));
  const { symbols, lineStarts } = sample;
  const pieces: Portion[] = [];
  for (let start = 0; start < symbols.length && pieces.length < most;) {
    let state = startOf(analysis, condition, start === 0 ? atLineStart : startsLine(symbols, lineStarts, start));
    let piece: Portion = { start, end: alphabet.skip(symbols, start, 1) };
    for (let at = start; at < symbols.length && state !== DEAD;) {
      state = analysis.dfa.step(state, symbols[at++]);
      const slot = keeperAt(analysis, condition, state);
      if (slot >= 0) piece = { start, end: at, rule: condition.rules[slot] };
    }
    pieces.push({ rule: piece.rule, start: offsetOf(sample, start), end: offsetOf(sample, piece.end) });
    start = piece.rule?.pattern?.context ? symbols.length : piece.end;
  }
  return pieces;
}
