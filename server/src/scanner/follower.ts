import type { Operation } from '../actions/runtime';
import type { Condition, Rule } from '../spec/spec';
import { excerpt } from '../text/phrases';
import type { Source } from '../text/source';
import type { Machine } from './machine';
import { UNMATCHED, type Verdict } from './tokens';

/** Why a scan ended. */
export interface Stop {
  readonly reason: 'end' | 'empty-token' | 'jammed' | 'terminated' | 'fault' | 'limit';
  /** For all but `end`. */
  readonly message?: string;
}

/** One of the generator's operations, as an action carried it out. */
export interface Deed {
  readonly operation: Operation;
  /** The index of the start condition after it. */
  readonly condition: number;
  /** The bytes that it read or gave back. */
  readonly text: string;
}

export interface Followed {
  readonly verdict: Verdict;
  readonly rejects?: boolean;
  /** Whether the caller gets a token, which it does even after `yymore`. */
  readonly returns?: boolean;
  /** Why the scan may go on otherwise from this token on, and why it may from the next. */
  readonly guess?: Remark;
  readonly nextGuess?: Remark;
  readonly stop?: Stop;
  /** In order, from a follower that was asked to note them. */
  readonly deeds?: readonly Deed[];
}

/** Tells the scan what actions do. */
export interface Follower {
  /** Does all that comes before the first match, and tells why if that took a guess. A `chosen` condition overrules the code. */
  start(machine: Machine, chosen: Condition | undefined): Remark | undefined;
  /** The verdict of a rule whose action always does the same and leaves all else alone. Without a rule, of the default rule. */
  fixed(rule: Rule | undefined, condition: Condition): Verdict | undefined;
  follow(rule: Rule | undefined, machine: Machine): Followed;
  /** Changes whenever a variable that actions depend on does. */
  readonly memory: number;
  /** Grows with the statements that it has run. */
  readonly work: number;
  readonly assumptions: readonly Remark[];
}

/** A name for what a rule matches: its one definition, its literal text, or else its pattern. */
export function patternName(source: Source, { written: pattern, eof }: Rule): string {
  if (eof) return '<<EOF>>';
  const [first, ...rest] = pattern.tokens;
  if (first.kind === 'reference' && rest.every(({ kind }) => kind === 'repeat')) return first.name;
  const isWord = first.kind === 'string' && rest.length === 0 && /^"[^\s\\]+"$/.test(pattern.text);
  return excerpt(source.codec.decode(isWord ? pattern.text.slice(1, -1) : pattern.text), 40);
}

export function ignoringActions(source: Source): Follower {
  const verdictOf = (rule: Rule | undefined): Verdict =>
    rule ? { rule, name: patternName(source, rule), kind: rule.eof ? 'skipped' : 'token' } : UNMATCHED;
  return {
    start: () => undefined,
    fixed: verdictOf,
    follow: (rule) => ({ verdict: verdictOf(rule) }),
    memory: 0,
    work: 0,
    assumptions: [],
  };
}

/** A sentence about the code on a line of the spec, which counts from 1. */
export interface Remark {
  readonly message: string;
  readonly line: number;
  /** The included file that the line is in. */
  readonly path?: string;
}
