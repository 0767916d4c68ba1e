// Where an action ends, by flex's rules: it counts braces outside strings, character constants and /* */ comments, and
// knows nothing of // comments.

import { type Problem, problem } from '../../../spec/problem';
import { copied, lineStartingWith, matchAt, nextLine, skipBlanks, trimmedEnd } from '../../../text/reading';
import { insertion } from '../../../text/span';
import type { FlexAction } from './tree';

export interface ReadAction {
  readonly code: FlexAction;
  /** The start of the next item. */
  readonly length: number;
  readonly fault?: Problem;
  readonly lookedTo?: number;
}

const ON_A_LINE = /[{}"'\n]|\/\*/g;
const IN_BRACES = /[{}"']|\/\*/g;
const QUOTED: Readonly<Record<string, RegExp>> = { '"': /["\\\n]/g, "'": /['\\\n]/g };
const COMMENTS_AND_QUOTES = /\/\*.*?\*\/|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/gs;

/** Reads an action that begins at `start`, on a line that is indented by `indent`. */
export function readAction(text: string, start: number, indent: number): ReadAction {
  const scanned = scan(text, start);
  if (scanned.unclosed === undefined) {
    const { end, openQuote } = scanned;
    const fault = text[end - 1] === '\n' ? undefined : missingNewline(text);
    return { code: plainAction(text, start, end, openQuote), length: end, fault };
  }
  const length = likelyEnd(text, start, indent);
  const opener = scan(text.slice(0, length), start).unclosed ?? scanned.unclosed;
  return { code: plainAction(text, start, length), length, fault: unclosed(text, opener), lookedTo: text.length };
}

/** Reads `%{ … %}`. Flex drops what follows `%}` on its line. */
export function readPercentAction(text: string, opener: number, ofRule: boolean): ReadAction {
  const start = opener + 2;
  let close = start;
  let fault: Problem | undefined;
  for (;;) {
    close = matchAt(/%\}|\/\*/g, text, close)?.index ?? text.length;
    if (text[close] !== '/') break;
    const commentEnd = text.indexOf('*/', close + 2);
    if (commentEnd < 0) fault = unclosed(text, close);
    close = commentEnd < 0 ? text.length : commentEnd + 2;
  }
  const runaway = close === text.length;
  if (runaway && ofRule)
    fault ??= problem('unclosed-block', { start: opener, end: start }, 'This %{ is never closed. Add its %}.');
  if (fault) close = likelyEnd(text, opener, 0);
  const length = runaway ? close : nextLine(text, close);
  if (ofRule && text[length - 1] !== '\n') fault ??= missingNewline(text);
  const code = copied(text, start, close);
  const namesReject = code.includes('REJECT') && code.replace(/\/\*.*?\*\//gs, '').includes('REJECT');
  return {
    code: { form: 'percent', start, end: close, text: code, namesReject },
    length,
    fault,
    lookedTo: runaway ? text.length : undefined,
  };
}

export function missingNewline(text: string): Problem {
  const end = text.length;
  const span = { start: Math.max(0, end - 1), end };
  const repair = { title: 'Add a line end', edits: [insertion(end, '\n')] };
  return problem(
    'missing-final-newline',
    span,
    'The file ends in the middle of this line, which flex refuses. Add a line end after it.',
    repair,
  );
}

function plainAction(text: string, start: number, length: number, openQuote?: number): FlexAction {
  const end = trimmedEnd(text, start, length);
  const code = copied(text, start, end);
  const namesReject =
    code.includes('REJECT') && /(?<![A-Za-z_][\w-]*)REJECT(?![\w-])/.test(code.replace(COMMENTS_AND_QUOTES, ' '));
  return { form: 'plain', start, end, text: code, namesReject, openQuote };
}

/** `unclosed` is the brace or comment that kept the action open to the end of the text. */
function scan(text: string, start: number): { end: number; openQuote?: number; unclosed?: number } {
  let depth = 0;
  let outermost = start;
  for (let at = start; ;) {
    const finder = depth > 0 ? IN_BRACES : ON_A_LINE;
    finder.lastIndex = at;
    if (!finder.test(text)) return { end: text.length, unclosed: depth > 0 ? outermost : undefined };
    at = finder.lastIndex;
    const char = text[at - 1];
    if (char === '\n') return { end: at };
    if (char === '}') depth--;
    else if (char === '{') outermost = ++depth === 1 ? at - 1 : outermost;
    else if (char === '*') {
      const close = text.indexOf('*/', at);
      if (close < 0) return { end: text.length, unclosed: at - 2 };
      at = close + 2;
    } else {
      const quote = at - 1;
      at = endOfQuote(text, at, QUOTED[char]);
      if (text[at - 1] === '\n' && depth <= 0) return { end: at, openQuote: quote };
    }
  }
}

/** The offset after the closing quote, or after the line end that cuts the quote short. */
function endOfQuote(text: string, at: number, finder: RegExp): number {
  for (;;) {
    finder.lastIndex = at;
    if (!finder.test(text)) return text.length;
    at = finder.lastIndex;
    if (text[at - 1] !== '\\') return at;
    while (text.startsWith('\\\n', at)) at += 2;
    if (text[at - 1] !== '\n' || text[at] !== '\n') at = Math.min(at + 1, text.length);
  }
}

/** Where a runaway action was probably meant to end: at the next line that is indented no deeper than its rule. */
function likelyEnd(text: string, start: number, indent: number): number {
  const marker = lineStartingWith('%%', text, start);
  const limit = marker < 0 ? text.length : marker;
  for (let line = nextLine(text, start); line < limit; line = nextLine(text, line)) {
    const first = skipBlanks(text, line);
    if (first - line > indent || /[\r\n#]/.test(text[first] ?? '\n')) continue;
    if (text[first] !== '}' || first - line < indent) return line;
  }
  return limit;
}

function unclosed(text: string, opener: number): Problem {
  const inLineComment = text.slice(text.lastIndexOf('\n', opener) + 1, opener).includes('//');
  const cause = inLineComment ? ' flex does not know // comments, so it counts this one.' : '';
  return text[opener] === '{'
    ? problem(
        'unclosed-brace',
        { start: opener, end: opener + 1 },
        `This { is never closed, so the action swallows the rest of the file.${cause || ' Add its }.'}`,
      )
    : problem(
        'unclosed-comment',
        { start: opener, end: opener + 2 },
        `This comment never ends.${cause || ' Add its */.'}`,
      );
}
