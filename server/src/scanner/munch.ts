// The longest match. Maximal munch is quadratic when tokens keep reading far past their end, as `a` and `a*b` do on a
// run of a's. So a scan that overshoots leaves notes: "from this state at this offset, the match ends there". A later
// scan that meets a note stops at once (after Reps, "Maximal-munch tokenization in linear time").

import { DEAD, Dfa } from '../automata/dfa';
import type { Positions } from '../automata/positions';

/** Notes are kept at offsets that are multiples of this. */
const SPACING = 16;
const OVERSHOOT = 2 * SPACING;
const NO_MATCH = -1;
/** How far, in 32-bit words, one scan may grow a DFA before it starts over with an empty one. */
const GROWTH = 8_000_000;

export class Muncher {
  /** Where the last match ended, the index of its label in `dfa.labels` (0 for no match), and how far it read. */
  end = 0;
  label = 0;
  reached = 0;
  /** Bytes read more than once. */
  reread = 0;
  /** Counts the times that `dfa` was replaced, which voids all state and label numbers. */
  generation = 0;
  private ceiling: number;
  /** By state and offset: the end of the match, with `labels` giving its label. */
  private notes = new Map<number, number>();
  private readonly labels = new Map<number, number>();
  /** There are no notes past this offset. */
  horizon = 0;

  constructor(public dfa: Dfa) {
    this.ceiling = dfa.words + GROWTH;
  }

  /** Matches at least one byte, or else sets `label` to 0. */
  match(start: number, input: Uint8Array, from: number): void {
    let { dfa } = this;
    let { movesAt, moves, alphabet, accepting } = dfa;
    let { classOf } = dfa.nfa.alphabets;
    let state = start;
    let label = 0;
    let end = from;
    let at = from;
    scan: while (at < input.length) {
      const pause = at < this.horizon ? Math.min(input.length, at - (at % SPACING) + SPACING) : input.length;
      while (at < pause) {
        let base = movesAt[state];
        if (base === 0) {
          if (dfa.words > this.ceiling) [state, label] = this.startOver(state, label);
          dfa = this.dfa;
          base = dfa.expand(state);
          ({ movesAt, moves, alphabet, accepting } = dfa);
          ({ classOf } = dfa.nfa.alphabets);
        }
        state = moves[base + classOf[(alphabet[state] << 8) | input[at]]];
        if (state === DEAD) break scan;
        at++;
        if (accepting[state] !== 0) {
          label = accepting[state];
          end = at;
        }
      }
      const noted = at <= this.horizon && at % SPACING === 0 ? this.notes.get(keyOf(state, at)) : undefined;
      if (noted === undefined) continue;
      if (noted !== NO_MATCH) [end, label] = [noted, this.labels.get(keyOf(state, at)) ?? 0];
      break;
    }
    this.end = end;
    this.label = label;
    this.reached = at;
  }

  /** Call with the token's real end after a match, while `start` is still valid. */
  noteOvershoot(start: number, input: Uint8Array, from: number, tokenEnd: number): void {
    if (this.reached - tokenEnd < OVERSHOOT) return;
    this.reread += this.reached - tokenEnd;
    if (from >= this.horizon || this.notes.size > 4_000_000) this.forget();
    for (let at = from, state = start; at < this.reached;) {
      state = this.dfa.step(state, input[at++]);
      if (at % SPACING !== 0) continue;
      this.notes.set(keyOf(state, at), this.end > at ? this.end : NO_MATCH);
      if (this.end > at) this.labels.set(keyOf(state, at), this.label);
    }
    this.horizon = Math.max(this.horizon, this.reached);
  }

  /** Call when the input changes. */
  forget(): void {
    if (this.horizon === 0) return;
    this.notes = new Map();
    this.labels.clear();
    this.horizon = 0;
  }

  /** Visits the state after each byte of `input[from..to]`, and the start state first. For REJECT and variable context. */
  retrace(
    entry: readonly Positions[],
    input: Uint8Array,
    from: number,
    to: number,
    visit: (state: number, at: number) => void,
  ): void {
    let state = this.dfa.start(entry);
    for (let at = from; state !== DEAD; at++) {
      visit(state, at);
      if (at === to) break;
      if (this.dfa.movesAt[state] === 0 && this.dfa.words > this.ceiling) [state] = this.startOver(state, 0);
      state = this.dfa.step(state, input[at]);
    }
    this.reread += to - from;
  }

  /** Moves to an empty DFA, so that an exploding one cannot fill memory. The shared DFA is left as it is. */
  private startOver(state: number, label: number): [state: number, label: number] {
    const old = this.dfa;
    const dfa = (this.dfa = new Dfa(old.nfa));
    const ends = Int32Array.from(old.labels[label].accepts, (each) => old.nfa.baseOf(each) + each.count);
    const [copy, accepting] = [old.states.list(state), ends].map((positions) =>
      dfa.stateOf(positions, positions.length),
    );
    this.generation++;
    this.ceiling = dfa.words + GROWTH;
    this.forget();
    return [copy, dfa.accepting[accepting]];
  }
}

function keyOf(state: number, at: number): number {
  return state * 2 ** 22 + at / SPACING;
}
