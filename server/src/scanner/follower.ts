import type { Rule } from '../spec/spec';
import { excerpt } from '../text/phrases';
import type { Source } from '../text/source';
import type { Machine } from './machine';
import type { Verdict } from './tokens';

/** Why a scan ended. */
export interface Stop {
  readonly reason: 'end' | 'empty-token' | 'jammed' | 'terminated' | 'fault' | 'limit';
  /** For all but `end`. */
  readonly message?: string;
}

export interface Followed {
  readonly verdict: Verdict;
  readonly rejects?: boolean;
  /** Whether a guess may have changed how the rest of the input is scanned. */
  readonly diverges?: boolean;
  readonly stop?: Stop;
}

/** Tells the scan what actions do. */
export interface Follower {
  /** Does what the code before the first rule does on entering `yylex`. True if that took a guess. */
  enter(machine: Machine): boolean;
  /** The verdict of a rule whose action always does the same and leaves the machine alone; else nothing. */
  fixed(rule: Rule): Verdict | undefined;
  follow(rule: Rule, machine: Machine): Followed;
  /** Changes whenever a variable that actions depend on does. */
  readonly memory: number;
}

/** A name for what a rule matches: its one definition, its literal text, or else its pattern. */
export function patternName(source: Source, { item: { pattern }, eof }: Rule): string {
  if (eof) return '<<EOF>>';
  const [first, ...rest] = pattern.tokens;
  if (first.kind === 'reference' && rest.every(({ kind }) => kind === 'repeat')) return first.name;
  const isWord = first.kind === 'string' && rest.length === 0 && /^"[^\s\\]+"$/.test(pattern.text);
  return excerpt(source.codec.decode(isWord ? pattern.text.slice(1, -1) : pattern.text), 40);
}

export function ignoringActions(source: Source): Follower {
  const verdictOf = (rule: Rule): Verdict => ({
    rule,
    name: patternName(source, rule),
    kind: rule.eof ? 'skipped' : 'token',
  });
  return { enter: () => false, fixed: verdictOf, follow: (rule) => ({ verdict: verdictOf(rule) }), memory: 0 };
}

/** A sentence about the code on a line of the spec, which counts from 1. */
export interface Remark {
  readonly message: string;
  readonly line: number;
}
