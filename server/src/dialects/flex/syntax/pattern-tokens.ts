// Cuts a pattern into its pieces. This needs no definitions and no options, so it alone decides where a pattern ends,
// and it serves colouring and navigation even when the pattern does not parse.

import { changeTo, cited, type Problem, problem } from '../../../spec/problem';
import type { RepeatForm } from '../../../spec/written';
import { readByte } from '../../../text/escapes';
import { LIMITS } from '../../../text/limits';
import { copied, isBlank, matchAt, newlineAt, skipBlanks } from '../../../text/reading';
import type { Span } from '../../../text/span';
import { type CharClass, readClass } from './char-class';

export type PatternToken = Span &
  (
    | { readonly kind: 'byte'; readonly byte: number }
    | { readonly kind: 'string'; readonly bytes: string }
    | { readonly kind: 'class'; readonly value: CharClass }
    | { readonly kind: 'reference'; readonly name: string }
    /** `flags` is the `is-x` of `(?is-x:`. */
    | { readonly kind: 'open'; readonly flags?: string }
    | { readonly kind: 'repeat'; readonly min: number; readonly max: number; readonly form: RepeatForm }
    | { readonly kind: 'invalid'; readonly problem: Problem }
    | { readonly kind: 'dot' | 'close' | 'bar' | 'slash' | 'caret' | 'dollar' | 'union' | 'difference' | 'eof' }
    | { readonly kind: 'blank' | 'comment' }
  );

/** A rule's pattern or a definition's body. Token offsets count from its first byte. */
export interface PatternText {
  readonly text: string;
  readonly tokens: readonly PatternToken[];
}

export interface LexOptions {
  /** A rule's pattern ends at the first blank. A definition's body is all of the text. */
  readonly whole: boolean;
  /** Whether a `^` in first place is an anchor. */
  readonly anchorable: boolean;
  /** Whether the text begins inside `(?x:`. */
  readonly extended?: boolean;
}

const BRACES = /\{(?:([A-Za-z_][\w-]*)|(\d+)(,\d*)?|([-+]))\}/y;
const FLAGS = /\(\?([isx]*(?:-[isx]*)?):/iy;
const EOF_MARK = /<<eof>>/iy;
const SIMPLE = { '.': 'dot', ')': 'close', '|': 'bar' } as const;

/** `runaway` tells that a `(?x:` group was still open at the end of the rules. */
export function lexPattern(
  text: string,
  options: LexOptions,
): { tokens: PatternToken[]; end: number; runaway: boolean } {
  const tokens: PatternToken[] = [];
  const outer: boolean[] = [];
  let extended = options.extended ?? false;
  let at = 0;
  let lineStart = options.anchorable ? 0 : -1;
  while (at < text.length) {
    let token: PatternToken;
    if (isBlank(text[at]) || newlineAt(text, at)) {
      if (!extended && !options.whole) break;
      const newline = newlineAt(text, at);
      if (newline && text.startsWith('%%', at + newline)) break;
      token = { kind: 'blank', start: at, end: skipBlanks(text, at + newline) };
      if (newline) lineStart = token.end;
    } else {
      token = readToken(text, at, extended, at === lineStart, options.whole);
      if (token.kind === 'open') {
        outer.push(extended);
        extended = flagAfter(token.flags, 'x', extended);
      } else if (token.kind === 'close') extended = outer.pop() ?? false;
    }
    // The parser refuses a pattern this long, so the rest need not be kept.
    if (tokens.length <= LIMITS.expandedTokens) tokens.push(token);
    at = token.end;
  }
  return { tokens, end: at, runaway: extended && !options.whole };
}

/** A flag's value inside a group with these flags. */
export function flagAfter(flags: string | undefined, flag: 'i' | 's' | 'x', outside: boolean): boolean {
  const at = flags?.lastIndexOf(flag) ?? -1;
  return at < 0 ? outside : !flags?.slice(0, at).includes('-');
}

function readToken(text: string, start: number, extended: boolean, firstOnLine: boolean, whole: boolean): PatternToken {
  const char = text[start];
  const end = start + 1;
  switch (char) {
    case '.':
    case ')':
    case '|':
      return { kind: SIMPLE[char], start, end };
    case '*':
    case '+':
    case '?':
      return {
        kind: 'repeat',
        start,
        end,
        min: char === '+' ? 1 : 0,
        max: char === '?' ? 1 : Infinity,
        form: 'operator',
      };
    case '"':
      return readString(text, start);
    case '(':
      return readOpen(text, start);
    case '{':
    case '}':
      return readBraces(text, start);
    case '/':
      return extended && text[end] === '*' ? readComment(text, start, '/*', '*/') : { kind: 'slash', start, end };
    case '[': {
      if (text[end] === '\n') break;
      const value = readClass(text, start);
      return value.problem ? invalid(value.problem, value) : { kind: 'class', start, end: value.end, value };
    }
    case '^':
      if (firstOnLine) return { kind: 'caret', start, end };
      break;
    case '$':
      if (isBlank(text[end]) || newlineAt(text, end) || (whole && end === text.length))
        return { kind: 'dollar', start, end };
      break;
    case '\\':
      if (!whole || end < text.length) break;
      return invalid(
        problem(
          'missing-operand',
          { start, end },
          'This \\ escapes nothing: flex trims the blanks that end a definition, and joins no lines. Write " " for a blank.',
        ),
      );
    case '<':
      if (matchAt(EOF_MARK, text, start)) return { kind: 'eof', start, end: start + 7 };
      if (firstOnLine && start > 0) {
        return invalid(
          problem('invalid-group', { start, end }, 'A line inside (?x: ) cannot begin with <. Write "<".'),
        );
      }
  }
  const read = readByte(text, start);
  return { kind: 'byte', start, end: read.end, byte: read.byte };
}

function invalid(fault: Problem, { start, end }: Span = fault): PatternToken {
  return { kind: 'invalid', start, end, problem: fault };
}

function readString(text: string, start: number): PatternToken {
  let bytes = '';
  let at = start + 1;
  while (text[at] !== '"') {
    if (at >= text.length || newlineAt(text, at)) {
      const message = 'This " opens a string that is not closed on its line. Close it, or write \\" to match a quote.';
      return invalid(problem('unclosed-string', { start, end: start + 1 }, message), { start, end: at });
    }
    const { byte, end } = readByte(text, at);
    bytes += String.fromCharCode(byte);
    at = end;
  }
  return { kind: 'string', start, end: at + 1, bytes };
}

function readComment(text: string, start: number, opener: string, closer: string): PatternToken {
  const close = text.indexOf(closer, start + opener.length);
  if (close >= 0) return { kind: 'comment', start, end: close + closer.length };
  const fault = problem(
    'unclosed-comment',
    { start, end: start + opener.length },
    `This comment never ends. Add its ${closer}.`,
  );
  return invalid(fault, { start, end: text.length });
}

function readOpen(text: string, start: number): PatternToken {
  if (text[start + 1] !== '?') return { kind: 'open', start, end: start + 1 };
  if (text[start + 2] === '#') return readComment(text, start, '(?#', ')');
  const match = matchAt(FLAGS, text, start);
  if (match) return { kind: 'open', start, end: start + match[0].length, flags: match[1].toLowerCase() };
  const message = /^<?[=!]/.test(text.slice(start + 2, start + 4))
    ? 'flex has no lookahead or lookbehind groups. For text that must follow a match, write pattern/context.'
    : 'After (? flex expects the flags i, s or x and a colon, as in (?i:select).';
  return invalid(problem('invalid-group', { start, end: start + 2 }, message));
}

function readBraces(text: string, start: number): PatternToken {
  const match = matchAt(BRACES, text, start);
  if (!match) return invalid(strayBrace(text, start));
  const [written, name, low, high, operator] = match;
  const end = start + written.length;
  if (name) return { kind: 'reference', start, end, name: copied(name, 0, name.length) };
  if (operator) return { kind: operator === '+' ? 'union' : 'difference', start, end };
  const min = Number(low);
  const max = high === undefined ? min : high === ',' ? Infinity : Number(high.slice(1));
  if (min <= max && max > 0 && (min > 0 || high !== ',')) {
    return { kind: 'repeat', start, end, min, max, form: high === undefined ? 'exact' : 'bounds' };
  }
  const meant = max === Infinity ? '*' : min > max ? `{${max},${min}}` : undefined;
  return invalid(badRepeat({ start, end }, written, meant));
}

function badRepeat(span: Span, written: string, meant: string | undefined): Problem {
  if (!meant)
    return problem('invalid-repeat', span, 'A repeat must allow at least one copy. Remove what should not match.');
  const repair = changeTo(span, meant);
  return problem('invalid-repeat', span, `flex does not take ${cited(written)} as a repeat. Write ${meant}.`, repair);
}

function strayBrace(text: string, start: number): Problem {
  const written = /^\{(,|\d)[\d, ]*\}/.exec(text.slice(start, start + 24))?.[0];
  if (written)
    return badRepeat({ start, end: start + written.length }, written, written.replaceAll(' ', '').replace('{,', '{0,'));
  const span = { start, end: start + 1 };
  if (text[start] === '{' && /\d/.test(text[start + 1] ?? '')) {
    return problem('invalid-repeat', span, 'A repeat is written {2}, {2,} or {2,5}, with nothing else in the braces.');
  }
  const message =
    text[start] === '{'
      ? 'This { begins neither a {name} nor a repeat. Put a blank before an action, or write "{" to match a brace.'
      : 'This } closes nothing. Write "}" to match a brace.';
  return problem('stray-brace', span, message);
}
