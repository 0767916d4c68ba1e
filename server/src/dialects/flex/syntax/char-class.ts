import { ByteSet } from '../../../automata/byte-set';
import { changeTo, cited, type Problem, problem } from '../../../spec/problem';
import { readByte } from '../../../text/escapes';
import { Attached } from '../../../text/memo';
import { matchAt, newlineAt } from '../../../text/reading';
import { insertion, type Span } from '../../../text/span';
import { FLEX_LINE_LIMIT, tooLong } from './line-limit';

export type ClassMember = Span &
  (
    | { readonly kind: 'byte' | 'range'; readonly low: number; readonly high: number }
    | { readonly kind: 'posix'; readonly name: string; readonly negated: boolean }
  );

export interface CharClass extends Span {
  readonly negated: boolean;
  readonly members: readonly ClassMember[];
  readonly problem?: Problem;
}

function ranges(pairs: string): ByteSet {
  return ByteSet.unionOf(
    [...pairs.matchAll(/../gs)].map(([pair]) => ByteSet.range(pair.charCodeAt(0), pair.charCodeAt(1))),
  );
}

const SPACE = '\t\r  ';

/** Each as the first and last characters of its ranges. */
export const POSIX_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alnum: '09AZaz',
    alpha: 'AZaz',
    blank: '  \t\t',
    cntrl: '\0\x1f\x7f\x7f',
    digit: '09',
    graph: '!~',
    lower: 'az',
    print: ' ~',
    punct: '!/:@[`{~',
    space: SPACE,
    upper: 'AZ',
    xdigit: '09AFaf',
  }),
);

const POSIX = /\[:(\^?)([A-Za-z]+):\]/y;

/** Reads the class whose `[` is at `start`. */
export function readClass(text: string, start: number): CharClass {
  const negated = text[start + 1] === '^';
  const members: ClassMember[] = [];
  const isOver = (at: number): boolean => at >= text.length || newlineAt(text, at) > 0;
  const isRangeDash = (at: number): boolean => text[at] === '-' && text[at + 1] !== ']' && !isOver(at + 1);
  const posixAt = (at: number): RegExpExecArray | null => (text[at] === '[' ? matchAt(POSIX, text, at) : null);
  let fault: Problem | undefined;

  let at = start + (negated ? 2 : 1);
  for (const first = at; !isOver(at) && (at === first || text[at] !== ']');) {
    const posix = posixAt(at);
    if (posix) {
      const member = {
        start: at,
        end: (at += posix[0].length),
        name: posix[2].toLowerCase(),
        negated: posix[1] !== '',
      };
      if (POSIX_CLASSES.has(member.name)) members.push({ kind: 'posix', ...member });
      else fault ??= unknownPosixName(member, posix[0]);
      continue;
    }
    if (at > first && isRangeDash(at)) fault ??= strayDash(at);
    const low = readByte(text, at);
    const isRange = isRangeDash(low.end) && !isRangeDash(low.end + 1) && !posixAt(low.end + 1);
    const high = isRange ? readByte(text, low.end + 1) : low;
    const span = { start: at, end: (at = high.end) };
    if (low.byte > high.byte) fault ??= reversedRange(text, span, low.end, low.byte, high.byte);
    // Flex refuses a longer class, so the rest need not be kept.
    if (members.length < FLEX_LINE_LIMIT)
      members.push({ kind: isRange ? 'range' : 'byte', start: span.start, end: at, low: low.byte, high: high.byte });
  }

  if (isOver(at)) return { start, end: at, negated, members, problem: unclosed(text, start) };
  if (at - start >= FLEX_LINE_LIMIT) fault ??= tooLong({ start, end: at + 1 }, 'a class');
  return { start, end: at + 1, negated, members, problem: fault };
}

function unclosed(text: string, start: number): Problem {
  const reason = /^\[\^?\]/.test(text.slice(start, start + 3))
    ? 'A ] that comes first is a member of the class, so this class is never closed. To match brackets, quote them: "[]".'
    : 'This [ opens a class that is not closed on its line. Add the ], or write "[" to match a bracket.';
  return problem('unclosed-class', { start, end: start + 1 }, reason);
}

function unknownPosixName(span: Span, written: string): Problem {
  const names = [...POSIX_CLASSES.keys()].join(', ');
  return problem('invalid-class', span, `flex has no class ${cited(written)}. It knows ${names}.`);
}

function strayDash(at: number): Problem {
  return problem(
    'invalid-class',
    { start: at, end: at + 1 },
    'This - makes a range, but does not stand between two single characters. Write \\- to match a dash.',
    { title: 'Escape the dash', edits: [insertion(at, '\\')] },
  );
}

function reversedRange(text: string, span: Span, dash: number, low: number, high: number): Problem {
  const [from, to] = [text.slice(span.start, dash), text.slice(dash + 1, span.end)];
  const opening = `The range ${cited(`${from}-${to}`)} runs backwards: it starts at code ${low} and ends at ${high}.`;
  const ends = String.fromCharCode(low, high);
  const meant = /^([a-z]{2}|[A-Z]{2}|\d\d)$/.test(ends) ? `${to}-${from}` : ends === 'aZ' ? 'a-zA-Z' : undefined;
  return meant
    ? problem('reversed-range', span, `${opening} Write ${meant}.`, changeTo(span, meant))
    : problem('reversed-range', span, `${opening} Write \\- to match a dash.`, {
        title: 'Escape the dash',
        edits: [insertion(dash, '\\')],
      });
}

/** The other case of an ASCII letter; any other byte is itself. */
export function swapCase(byte: number): number {
  return (byte | 32) >= 97 && (byte | 32) <= 122 ? byte ^ 32 : byte;
}

interface ClassBytes {
  /** Before the class's `^` is applied, and after. */
  readonly listed: ByteSet;
  readonly set: ByteSet;
}

/** A class in a definition is read again at every use, nearly always under the same flags. */
const lastRead = new Attached<CharClass, ClassBytes & { caseless: boolean; alphabet: ByteSet }>();

export function bytesOfClass(written: CharClass, caseless: boolean, alphabet: ByteSet): ClassBytes {
  let bytes = lastRead.get(written);
  if (bytes?.caseless !== caseless || bytes.alphabet !== alphabet) {
    const listed = listedBytes(written.members, caseless, alphabet);
    lastRead.set(
      written,
      (bytes = { listed, set: written.negated ? alphabet.minus(listed) : listed, caseless, alphabet }),
    );
  }
  return bytes;
}

function listedBytes(members: readonly ClassMember[], caseless: boolean, alphabet: ByteSet): ByteSet {
  const bytes: number[] = [];
  const add = (low: number, high: number): void => {
    for (let byte = low; byte <= high; byte++) bytes.push(byte);
  };
  for (const member of members) {
    if (member.kind === 'posix') {
      const folds = caseless && (member.name === 'lower' || member.name === 'upper');
      const set = ranges(POSIX_CLASSES.get(folds ? 'alpha' : member.name) ?? '');
      if (!(folds && member.negated)) bytes.push(...(member.negated ? alphabet.minus(set) : set).members());
    } else {
      const { low, high } = member;
      add(low, high);
      if (caseless && swapCase(low) !== low && swapCase(high) !== high) add(swapCase(low), swapCase(high));
    }
  }
  return ByteSet.of(bytes);
}
