// Carries out the directives of a piece of code. Macros are inserted later, and only into code that someone asks about.

import { LIMITS } from '../../text/limits';
import { excerpt } from '../../text/phrases';
import { finish, type Task } from '../../text/task';
import type { Header, ReadHeader } from '../environment';
import { type Code, lexed, type Lexeme, spelling, tokensOf } from '../tokens';
import type { Value } from '../values';
import { evaluateCondition, Group, type Outcome } from './conditions';
import { type Dispute, opensStatement } from './expand';
import { Macros, readMacro } from './macros';

/** The tokens that are compiled, with the `#` of each directive that changes a macro. */
export interface Selection {
  readonly tokens: readonly Lexeme[];
  /** `from` and `to` are the indexes of the arm that we take, and `rivals` the tokens of the others. */
  readonly disputes: readonly (Dispute & {
    readonly from: number;
    readonly to: number;
    readonly rivals: readonly Lexeme[];
  })[];
  /** The macros' time at its start. */
  readonly time: number;
}

export interface Lookup {
  readonly written: string;
  readonly at: Lexeme;
  readonly from?: Header;
  readonly header?: Header;
}

const DEEPEST_GROUP = 200;

interface OpenDispute {
  readonly group: Group;
  readonly from: number;
  readonly arms: Lexeme[][];
  readonly rivals: Lexeme[];
}

export class Preprocessor {
  readonly macros = new Macros();
  /** Every search for a header, whether or not it was found. */
  readonly lookups: Lookup[] = [];
  /** Whether definitions are the generator's defaults. */
  weak = false;
  private readonly included = new Set<Header>();
  private includedBytes = 0;
  private depth = 0;

  constructor(
    private readonly readHeader: ReadHeader,
    private readonly pinned: (name: string) => Value | null | undefined,
    /** Gets each header's code, before that of the file which includes it. */
    private readonly onHeader: (selection: Selection) => Task<void>,
  ) {}

  /** With a `time`, the code only looks at the macros as they stood then. `guess` casts doubt on all that it redefines. */
  select(code: Code, time?: number, guess?: string): Selection {
    const { tokens, hasDirectives } = lexed(code);
    return hasDirectives
      ? finish(this.selecting(code, time, guess))
      : { tokens, disputes: [], time: time ?? this.macros.time };
  }

  /** The same with pauses, for code that may include headers. */
  *selecting(code: Code, time?: number, guess?: string): Task<Selection> {
    const all = tokensOf(code);
    const start = time ?? this.macros.time;
    const tokens: Lexeme[] = [];
    const disputes: Selection['disputes'][number][] = [];
    const groups: Group[] = [];
    let open: OpenDispute | undefined;
    const close = (): void => {
      if (open)
        disputes.push({
          reason: `it depends on ${open.group.guess}`,
          tokens: open.arms.flat(),
          whole: open.arms.every(isWholeStatements),
          from: open.from,
          to: tokens.length,
          rivals: open.rivals,
        });
      open = undefined;
    };
    for (let at = 0; at < all.length;) {
      const token = all[at++];
      const group = groups.length > 0 ? groups[groups.length - 1] : undefined;
      if (token.kind !== 'directive') {
        if (group?.arm === 'dead') continue;
        open?.arms.at(-1)?.push(token);
        if (group?.arm === 'rival') open?.rivals.push(token);
        else tokens.push(token);
        continue;
      }
      const from = at;
      at = endOfDirective(all, at);
      const word = from < at ? all[from].text : '';
      const line = all.slice(from + 1, at);
      if (/^(?:(?:el)?if(?:n?def)?|else)$/.test(word)) {
        if (word[0] === 'i' && groups.length < DEEPEST_GROUP) groups.push(new Group(group));
        const current = groups.at(-1);
        const test = (): Outcome => {
          const outcome = evaluateCondition(word, line, this.macros, time ?? this.macros.time, this.pinned);
          return outcome.holds && givesDefault(line, all, at) ? { holds: true, sure: true } : outcome;
        };
        current?.enter(test, excerpt(`#${word} ${spelling(line)}`));
        if (current?.ownGuess) open ??= { group: current, from: tokens.length, arms: [], rivals: [] };
        open?.arms.push([]);
      } else if (word === 'endif') {
        if (groups.pop() === open?.group) close();
      } else if (group?.arm !== 'dead' && time === undefined && line.length > 0) {
        const likely = group?.arm !== 'rival';
        if (word === 'include' && likely && line[0].kind === 'string')
          yield* this.include(line[0], group?.guess ?? guess);
        if (word === 'define' || word === 'undef') {
          const { text } = line[0];
          const old = this.macros.meaning(text);
          const doubt = group?.guess ?? (old?.macro || old?.rivals.length ? guess : undefined);
          this.macros.change(token, text, word === 'define' ? readMacro(line, this.weak) : undefined, doubt, likely);
        }
        this.macros.timeAfter.set(token, this.macros.time);
        tokens.push(token);
      }
    }
    close();
    return { tokens, disputes, time: start };
  }

  /** Each header is read once, as if all had guards. */
  private *include(at: Lexeme, guess: string | undefined): Task<void> {
    if (this.lookups.length >= LIMITS.includes || this.includedBytes > LIMITS.headerBytes) return;
    const written = at.text.slice(1, -1);
    const from = 'path' in at.code ? (at.code as Header) : undefined;
    const header = this.readHeader(written, from);
    this.lookups.push({ written, at, from, header });
    if (!header || this.included.has(header) || this.depth >= LIMITS.includeDepth) return;
    if ((this.includedBytes += header.text.length) > LIMITS.headerBytes) return;
    this.included.add(header);
    this.depth++;
    yield;
    yield* this.onHeader(yield* this.selecting(header, undefined, guess));
    this.depth--;
  }
}

function isWholeStatements(arm: readonly Lexeme[]): boolean {
  const hasLabel =
    arm.some(({ text }) => text === 'case' || text === 'default') && !arm.some(({ text }) => text === 'switch');
  return /^[;}]$/.test(arm.at(-1)?.text ?? ';') && !hasLabel && !opensStatement(arm);
}

export function endOfDirective(tokens: readonly Lexeme[], from: number): number {
  let at = from;
  while (at < tokens.length && tokens[at].inDirective && tokens[at].kind !== 'directive') at++;
  return at;
}

/** `#ifndef X` right before `#define X` is a guard or a default, and no choice of the build's. */
function givesDefault(line: readonly Lexeme[], tokens: readonly Lexeme[], next: number): boolean {
  const names = line.filter(({ kind, text }) => kind === 'name' && text !== 'defined');
  return names.length === 1 && tokens[next + 1]?.text === 'define' && tokens[next + 2]?.text === names[0].text;
}
