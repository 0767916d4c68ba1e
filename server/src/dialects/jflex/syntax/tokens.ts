// The tokens of a pattern, one at a time.

import { changeTo, type Problem, problem } from '../../../spec/problem';
import { UTF8 } from '../../../text/codec';
import { matchAt, trimmedEnd } from '../../../text/reading';
import { insertion, type Span } from '../../../text/span';
import { beginsPredefined, classAt, predefinedAt, referenceAt } from './char-class';
import { restOfLine } from './items';
import { codePointsAt, literalAt, type Notes, stringAt } from './literals';
import { afterBlanks, afterSpace, type Character } from './reading';
import type { Token } from './tree';

const SIGNS = {
  '(': 'open',
  ')': 'close',
  '|': 'bar',
  '/': 'slash',
  '^': 'caret',
  $: 'dollar',
  '!': 'operator',
  '~': 'operator',
} as const;
const REPEATS = { '*': [0, Infinity], '+': [1, Infinity], '?': [0, 1] } as const;
const COUNT = /\{[ \t]*(\d+)[ \t]*(?:,[ \t]*(\d+)[ \t]*)?\}/y;
const ACTION = /[ \t]\{(?![ \t]*(?:\d|[\w$]+[ \t]*\}))/;

const isKey = <T extends object>(table: T, key: string): key is keyof T & string => Object.hasOwn(table, key);

/** Whether the `{` at `at` begins a count or the use of a macro, and so neither an action nor a group. */
export function beginsOperand(text: string, at: number): boolean {
  return /\d/.test(text.charAt(afterBlanks(text, at + 1))) || referenceAt(text, at, afterBlanks) !== undefined;
}

export function tokenAt(text: string, start: number, notes: Notes): Token {
  const sign = text[start];
  const span = { start, end: start + 1 };
  if (isKey(SIGNS, sign)) return { kind: SIGNS[sign], ...span };
  if (isKey(REPEATS, sign))
    return { kind: 'repeat', min: REPEATS[sign][0], max: REPEATS[sign][1], form: 'operator', ...span };
  if (sign === '.') return { kind: 'dot', ...span, atom: { kind: 'dot', ...span } };
  if (sign === '{') return bracedAt(text, start, notes);
  if (sign === '"' || text.startsWith('\\u{', start)) return quotedAt(text, start, notes);
  if (sign === '[' || beginsPredefined(text, start)) return setAt(text, start, notes);
  if (text.startsWith('\\R', start))
    return { kind: 'class', start, end: start + 2, atom: { kind: 'line-end', start, end: start + 2 } };
  if (text.startsWith('<<EOF>>', start))
    return invalid(
      problem('stray-text', { start, end: start + 7 }, '<<EOF>> must be the whole pattern of a rule.'),
      notes,
    );
  const { code, end } = literalAt(text, start, notes);
  const atom = { kind: 'character', code, start, end } as const;
  return code < 0x80
    ? { kind: 'byte', byte: code, start, end, atom }
    : { kind: 'string', bytes: bytesOf([atom]), start, end, atom };
}

const bytesOf = (characters: readonly Character[]): string =>
  UTF8.encode(characters.map(({ code }) => String.fromCodePoint(code)).join(''));

function invalid(reason: Problem, notes: Notes, end = reason.end): Token {
  notes.problems.push(reason);
  return { kind: 'invalid', start: reason.start, end };
}

/** What is not closed most likely ends before the action, or else with its line. */
function likelySpan(text: string, start: number): Span {
  const { end } = restOfLine(text, start);
  const action = text.slice(start, end).search(ACTION);
  return { start, end: action < 0 ? end : trimmedEnd(text, start, start + action) };
}

function quotedAt(text: string, start: number, notes: Notes): Token {
  const { characters, end } =
    text[start] === '"' ? stringAt(text, start, notes) : codePointsAt(text, start, notes, afterSpace);
  if (end !== undefined)
    return { kind: 'string', bytes: bytesOf(characters), start, end, atom: { kind: 'string', characters, start, end } };
  const span = likelySpan(text, start);
  const repair =
    span.end === start + 1 ? changeTo(span, '\\"') : { title: 'Close the string', edits: [insertion(span.end, '"')] };
  return invalid(
    problem(
      'unclosed-string',
      span,
      'This string is not closed on its line. For the character " itself, write \\".',
      repair,
    ),
    notes,
  );
}

function setAt(text: string, start: number, notes: Notes): Token {
  const [references, problems] = [notes.references.length, notes.problems.length];
  const found = predefinedAt(text, start, notes) ?? classAt(text, start, notes);
  if (found) {
    const { set, end } = found;
    const names = notes.references.slice(references).map(({ name }) => name.name);
    return { kind: 'class', names, start, end, atom: { kind: 'class', set, start, end } };
  }
  const span = likelySpan(text, start);
  // What the class seemed to hold beyond that is the action.
  notes.references.length = references;
  const cause = notes.problems.splice(problems).find(({ code, end }) => code === 'limit-exceeded' || end <= span.end);
  if (cause) notes.problems.push(cause);
  const inner = text.slice(0, span.end).indexOf('[', start + 1);
  const isNested = inner >= 0 && text.slice(inner, span.end).includes(']');
  const message = `This class is not closed on its line.${isNested ? ' Classes nest, so the character [ must be written \\[.' : ''}`;
  const repair = isNested
    ? changeTo({ start: inner, end: inner + 1 }, '\\[')
    : { title: 'Close the class', edits: [insertion(span.end, ']')] };
  return invalid(problem('unclosed-class', span, message, repair), notes);
}

function bracedAt(text: string, start: number, notes: Notes): Token {
  const reference = referenceAt(text, start, afterBlanks);
  if (reference) {
    notes.references.push(reference);
    return { kind: 'reference', name: reference.name.name, start, end: reference.end, atom: reference };
  }
  const count: readonly (string | undefined)[] = matchAt(COUNT, text, start) ?? [];
  const written = count[0] ?? matchAt(/\{[\d \t,]*\}?/y, text, start)?.[0].trimEnd() ?? '{';
  const span = { start, end: start + written.length };
  const refused = (message: string, meant?: string): Token =>
    invalid(problem('invalid-repeat', span, message, changeTo(span, meant)), notes);
  if (!count[0])
    return refused('A count is written {n} or {n,m}. JFlex has no {n,}: for "at least three", write x{3} x*.');
  const [min, max] = [Number(count[1]), Number(count[2] ?? count[1])];
  if (min > max) return refused('The first number of a count cannot be larger than the second.', `{${max},${min}}`);
  if (max === 0) return refused('A count must allow at least one repetition.');
  if (max >= 2 ** 31) return refused('This count is too large for JFlex.');
  return { kind: 'repeat', min, max, form: count[2] ? 'bounds' : 'exact', ...span };
}
