// `#if` and its kin. The build may define any name that the files leave alone, so a test of one is a guess.

import { constantValue } from '../parser/constants';
import { type Context, Cursor, newScope, TooDeep } from '../parser/cursor';
import { readToParenthesis } from '../parser/expressions';
import type { Lexeme } from '../tokens';
import { UNKNOWN, type Value } from '../values';
import { Expander, TooLong } from './expand';
import type { Macros } from './macros';

/** What is known of a condition. */
export interface Outcome {
  readonly holds: boolean;
  readonly sure: boolean;
}

const GUESSED = 'the build decides';

const NO_CONTEXT: Context = {
  java: false,
  types: new Map(),
  isPrefix: () => false,
  isValue: () => true,
  constantOf: () => UNKNOWN,
};

/** `pinned` gives what the settings say of a name: a value, or `null` for not defined. */
export function evaluateCondition(
  word: string,
  line: readonly Lexeme[],
  macros: Macros,
  time: number,
  pinned: (name: string) => Value | null | undefined,
): Outcome {
  const defined = (name: string): Outcome => {
    const meaning = macros.meaning(name, time);
    if (meaning && !meaning.macro?.weak) return { holds: meaning.macro !== undefined, sure: !meaning.guess };
    return { holds: Boolean(pinned(name)), sure: meaning !== undefined || pinned(name) !== undefined };
  };
  if (word === 'else') return { holds: true, sure: true };
  if (word.endsWith('def')) {
    const { holds, sure } = defined(line[0]?.text ?? '');
    return { holds: holds !== word.endsWith('ndef'), sure };
  }
  const tokens: Lexeme[] = [];
  for (let at = 0; at < line.length; at++) {
    const token = line[at];
    const enclosed = line[at + 1]?.text === '(';
    if (token.text === 'defined') {
      const { holds, sure } = defined(line[at + (enclosed ? 2 : 1)]?.text ?? '');
      tokens.push({ ...token, kind: 'number', text: holds ? '1' : '0', doubt: sure ? undefined : GUESSED });
      at += enclosed ? 3 : 1;
    } else tokens.push(token.kind === 'name' && !defined(token.text).sure ? { ...token, doubt: GUESSED } : token);
  }
  const valueOf = (name: string): Value =>
    pinned(name) ?? { number: +(name === 'true'), doubt: defined(name).sure ? undefined : GUESSED };
  try {
    const cursor = new Cursor(new Expander(macros, time).expand(tokens), NO_CONTEXT, newScope(), '', 'local');
    const { number, doubt } = constantValue(readToParenthesis(cursor), valueOf);
    return { holds: Boolean(number), sure: number !== undefined && doubt === undefined };
  } catch (error) {
    if (error instanceof TooLong || error instanceof TooDeep) return { holds: false, sure: false };
    throw error;
  }
}

/** An `#if` with its `#elif`s and `#else`, as far as it has been read. */
export class Group {
  /** The arm that we take is `chosen`, and one that the build might take instead is a `rival`. */
  arm: 'chosen' | 'rival' | 'dead' = 'dead';
  /** The first directive of this group whose outcome is a guess. */
  ownGuess?: string;
  private chosen = false;
  private settled: boolean;

  constructor(readonly parent: Group | undefined) {
    this.settled = parent?.arm === 'dead';
  }

  get guess(): string | undefined {
    return this.ownGuess ?? this.parent?.guess;
  }

  /** Begins the next arm. The test is not evaluated once some arm has surely been taken. */
  enter(test: () => Outcome, written: string): void {
    const { holds, sure } = this.settled ? { holds: false, sure: true } : test();
    if (!sure) this.ownGuess ??= written;
    if (sure && !holds) this.arm = 'dead';
    else this.arm = holds && !this.chosen && this.parent?.arm !== 'rival' ? 'chosen' : 'rival';
    this.chosen ||= holds;
    this.settled ||= sure && holds;
  }
}
