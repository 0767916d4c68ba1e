// Tokens are too coarse to show what a scanner did: `yymore` joins matches, `REJECT` drops them, and a token does not
// tell of a change of condition. A trace has every run of an action. Only a scan that is given one pays for it.

import { symbolOfByte } from '../actions/values';
import { offsetOf } from '../spec/input';
import type { Condition, Rule } from '../spec/spec';
import { toByteString } from '../text/codec';
import type { Span } from '../text/span';
import type { Followed } from './follower';
import type { Machine } from './machine';

/** The span is what the rule's own pattern took of the input, in bytes, before its action ran. */
export interface Match extends Span {
  /** Absent for the default rule. */
  readonly rule?: Rule;
  readonly condition: Condition;
  /** The bytes, where an action pushed back others than the input's. */
  readonly text?: string;
  /** The name of its token, if it makes one. */
  readonly name: string;
  readonly followed: Followed;
}

const MOST_MATCHES = 400_000;

export class Trace {
  /** The first `MOST_MATCHES` of them. */
  readonly matches: Match[] = [];
  count = 0;
  /** From this match on, the scan rests on a guess. */
  firstGuess?: number;

  /** Call once the machine has taken a match that begins at `from`. The result takes what the action then did. */
  begin(machine: Machine, rule: Rule | undefined, condition: Condition, from: number): (followed: Followed) => void {
    const { sample, base, textEnd, buffer, changedTo } = machine;
    const [start, end] = [from, textEnd].map((index) => offsetOf(sample, Math.max(0, index - base)));
    const text = from < changedTo ? toByteString(buffer.subarray(from, textEnd)) : undefined;
    return (followed) => {
      if (++this.count > MOST_MATCHES) return;
      const { verdict } = followed;
      const name = verdict.namedByFirstByte ? symbolOfByte(machine.text.charCodeAt(0)) : verdict.name;
      this.matches.push({ rule, condition, start, end, text, name, followed });
    };
  }

  noteGuess(): void {
    this.firstGuess ??= this.count;
  }
}
