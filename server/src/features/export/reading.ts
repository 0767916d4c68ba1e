// How an exported scanner reads its input: byte by byte, or character by character.

import type { Characters } from '../../spec/characters';
import { numbers } from './matchers';

/** Pieces of TypeScript. */
export interface Reading {
  /** It defines `longest`. */
  readonly functions: string;
  /** From the longest match in `rule` and `end`, to the case to run and the end of the token. */
  readonly cut: string;
  readonly afterAction: string;
  /** What the entries of `CUTS` hold. */
  readonly aboutCuts: string;
  /** The offset that lies this many of the actions' units after another. */
  moved(offset: string, count: number): string;
}

export const BYTE_READING: Reading = {
  functions: `/** The longest match within bytes[from..limit]: its rule, or 0 if there is none, and its end. */
function longest(state: number, bytes: Uint8Array, from: number, limit: number): [rule: number, end: number] {
  let rule = 0;
  let end = from;
  for (let at = from; at < limit && (state = move(state, bytes[at++])) >= 0; ) {
    if (ACCEPTS[state] !== 0) {
      rule = ACCEPTS[state];
      end = at;
    }
  }
  return [rule, end];
}`,
  cut: `    const [head = -1, tail = 0, headState = -1] = CUTS[rule] ?? [];
    if (atEnd) rule = -1 - condition;
    else if (rule === 0) end = from + 1;
    else end = head >= 0 ? from + head : headState >= 0 ? longest(headState, bytes, from, end)[1] : end - tail;
    if (end > start) scanner.atLineStart = bytes[end - 1] === 10;`,
  afterAction: '',
  aboutCuts: 'the length of the head, or that of the tail, or the state that matches the head',
  moved: (offset, count) => `${offset} ${count > 0 || offset === 'start' ? '+' : '-'} ${Math.abs(count)}`,
};

export function characterReading({ classes, codes, lastCodePoint }: Characters, takesEmpty: boolean): Reading {
  const ranges = classes
    .flatMap(({ bounds }, index) => bounds.flatMap((start, i) => (i % 2 === 0 ? { start, index } : [])))
    .sort((a, b) => a.start - b.start);
  const symbols = codes.slice(128).map((code) => `[${[...code].map((symbol) => symbol.charCodeAt(0)).join(', ')}]`);
  return {
    functions: `// Beyond ASCII, characters that no rule tells apart form a class, which the automaton reads as a short code.
const RANGE_STARTS = ${numbers(
      'Int32Array',
      ranges.map(({ start }) => start),
    )};
const RANGE_CLASSES = ${numbers(
      'Int32Array',
      ranges.map(({ index }) => index),
    )};
const CODES: number[][] = [${symbols.join(', ')}];

/** The code point at an offset, and its length. A byte that is no UTF-8 stands for U+FFFD. */
function decode(bytes: Uint8Array, at: number): [point: number, length: number] {
  if (bytes[at] < 128) return [bytes[at], 1];
  const length = Math.clz32(~bytes[at] << 24);
  let point = bytes[at] & (0x7f >> length);
  for (let i = 1; i < length; i++) point = (bytes[at + i] & 0xc0) === 0x80 ? point * 64 + (bytes[at + i] & 0x3f) : NaN;
  const isValid = point >= [0x80, 0x800, 0x10000][length - 2] && point <= 0x10ffff && point >> 11 !== 27;
  return isValid ? [point, length] : [0xfffd, 1];
}

function read(state: number, point: number, backwards = false): number {
  if (point < 128) return move(state, point);
  if (point > ${lastCodePoint}) throw new Error('a character is beyond the character set of the scanner');
  let low = 0;
  for (let high = RANGE_STARTS.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (RANGE_STARTS[middle] <= point) low = middle;
    else high = middle - 1;
  }
  const code = CODES[RANGE_CLASSES[low]];
  for (let i = 0; i < code.length && state >= 0; i++) state = move(state, code[backwards ? code.length - 1 - i : i]);
  return state;
}

/** The offset of the character that ends at this one. */
function previous(bytes: Uint8Array, at: number): number {
  for (let length = 2; length <= 4 && length <= at; length++) if (decode(bytes, at - length)[1] === length) return at - length;
  return at - 1;
}

/** The offset so many characters further on or back. In UTF-16 units, some characters count twice. */
function skip(bytes: Uint8Array, at: number, count: number, inUnits = false): number {
  for (let left = Math.abs(count); left > 0; ) {
    const next = count > 0 ? at + decode(bytes, at)[1] : previous(bytes, at);
    left -= inUnits && Math.abs(next - at) === 4 ? 2 : 1;
    at = next;
  }
  return at;
}

function startsLine(bytes: Uint8Array, at: number): boolean {
  const [point] = decode(bytes, previous(bytes, at));
  return point === 13 ? bytes[at] !== 10 : [10, 11, 12, 0x85, 0x2028, 0x2029].includes(point);
}

/** The longest match within bytes[from..limit]: its rule, or 0 if there is none, and its end. \`ends\` gets every match's. */
function longest(state: number, bytes: Uint8Array, from: number, limit: number, ends?: Set<number>): [rule: number, end: number] {
  let rule = ${takesEmpty ? 'ACCEPTS[state]' : '0'};
  let end = from;
  for (let at = from; at < limit; ) {
    const [point, length] = decode(bytes, at);
    if ((state = read(state, point)) < 0) break;
    at += length;
    if (ACCEPTS[state] !== 0) {
      rule = ACCEPTS[state];
      end = at;
      ends?.add(at);
    }
  }
  return [rule, end];
}

/** Where the token of a match ends. The first of the tails that can follow the head decides. */
function cut(rule: number, bytes: Uint8Array, from: number, end: number): number {
  const [head = -1, tail = 0, headState = -1, ...tails] = CUTS[rule] ?? [];
  if (headState < 0) return head >= 0 ? skip(bytes, from, head) : skip(bytes, end, -tail);
  const headEnds = new Set<number>();
  longest(headState, bytes, from, end, headEnds);
  for (let i = 0; i < tails.length; i += 2) {
    for (let state = tails[i], at = end; state >= 0 && at > from; ) {
      if (ACCEPTS[state] !== 0 && headEnds.has(at)) return tails[i + 1] < 0 ? at : skip(bytes, end, -tails[i + 1]);
      at = previous(bytes, at);
      state = read(state, decode(bytes, at)[0], true);
    }
  }
  return -1;
}`,
    cut: `    if (atEnd) rule = -1 - condition;
    else end = rule === 0 ? skip(bytes, from, 1) : cut(rule, bytes, from, end);
    if (end < from || end > bytes.length) throw new Error(\`the match at byte \${from} cannot be cut for lookahead\`);`,
    afterAction: '    if (end > start) scanner.atLineStart = startsLine(bytes, end);\n',
    aboutCuts:
      'the length of the head, or that of the tail, or the state that matches the head and then, for each tail, the state that matches it backwards and its length',
    moved: (offset, count) => `skip(bytes, ${offset}, ${count}, true)`,
  };
}
