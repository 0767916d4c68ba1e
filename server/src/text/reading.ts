// Small steps over a byte string, as flex's own scanner takes them.

/** The name of a definition or a start condition. */
export const NAME = /[A-Za-z_][\w-]*/y;

export function isName(text: string): boolean {
  return matchAt(NAME, text, 0)?.[0] === text;
}

/** The expression must be sticky or global. */
export function matchAt(expression: RegExp, text: string, at: number): RegExpExecArray | null {
  expression.lastIndex = at;
  return expression.exec(text);
}

export function isBlank(char: string | undefined): boolean {
  return char === ' ' || char === '\t';
}

export function skipBlanks(text: string, at: number): number {
  while (isBlank(text[at])) at++;
  return at;
}

/** The length of the line end at `at`, or 0. A lone carriage return is none. */
export function newlineAt(text: string, at: number): number {
  return text[at] === '\n' ? 1 : text[at] === '\r' && text[at + 1] === '\n' ? 2 : 0;
}

/** The start of the next line, or the end of the text. */
export function nextLine(text: string, at: number): number {
  return text.indexOf('\n', at) + 1 || text.length;
}

/** Where `end` is once the white space before it is dropped, but not before `start`. */
export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && ' \t\r\n'.includes(text[end - 1])) end--;
  return end;
}

/** The end of a line's visible text. */
export function endOfLine(text: string, at: number): number {
  return trimmedEnd(text, at, nextLine(text, at));
}

/** The start of the first later line that begins with `prefix`, or -1. */
export function lineStartingWith(prefix: string, text: string, at: number): number {
  const found = text.indexOf(`\n${prefix}`, at);
  return found < 0 ? -1 : found + 1;
}

/** A slice that does not keep the whole of `text` alive, as V8's own slices do. Items outlive many versions of a file. */
export function copied(text: string, start: number, end: number): string {
  return ` ${text.slice(start, end)}`.slice(1);
}

/** Engines refuse a regular expression that is too long, and are slow on one that nearly is. */
const LONGEST_LIST = 5_000;

/** For a quick test: the source of a regular expression for these words or, if they are too many, for any word. */
export function anyOf(words: Iterable<string>): string {
  const list = Array.from(words, (word) => word.replace(/\W/g, '\\$&')).join('|');
  return list.length > LONGEST_LIST ? '\\w*' : `(?:${list || '[]'})`;
}
