// The one tokenizer of C, C++ and Java. Whatever needs to know a comment or a string from code asks here.

import { memoized } from '../text/memo';
import { applyEdits, replacement, type Span } from '../text/span';

/** A piece of code. What is worked out from it is cached for as long as the object lives. */
export interface Code {
  readonly text: string;
}

/** Offsets count in `code`. A token that a macro brought in has those of the macro's use. */
export interface Lexeme extends Span {
  /** `directive` is the `#` that begins one. */
  readonly kind: 'name' | 'number' | 'string' | 'char' | 'symbol' | 'directive';
  readonly text: string;
  readonly code: Code;
  readonly inDirective: boolean;
  readonly expanded: boolean;
  /** The macro whose whole body is the constant that begins here. */
  readonly alias: string | undefined;
  /** Why the compiler may see something else here. */
  readonly doubt: string | undefined;
}

export interface Lexed {
  readonly tokens: readonly Lexeme[];
  readonly comments: readonly Span[];
  readonly hasDirectives: boolean;
}

const BLANKS = /(?:[ \t\r\f\v]|\\\r?\n)+/y;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/y;
const NAME = /[\w$\x80-\xff]+/y;
const NUMBER = /\d(?:[eEpP][-+]|'?[\w.])*/y;
const STRING = /"(?:[^"\\\n]+|\\\r?[^])*"?/y;
const RAW_STRING = /(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)/y;
const CHARACTER = /'(?:\\.|[^'\\\n])*'?/y;
const SYMBOL = /->|::|\+\+|--|&&|\|\||##|\.\.\.|(?:<<|>>>?|[-+*/%&|^<>=!])=?|[^]/y;

export function lex(code: Code): Lexed {
  const { text } = code;
  const tokens: Lexeme[] = [];
  const comments: Span[] = [];
  let inDirective = false;
  let hasDirectives = false;
  let lineStart = true;
  for (let start = 0, end; start < text.length; start = end) {
    const char = text[start];
    end = start + 1;
    if (char === '\n') {
      inDirective = false;
      lineStart = true;
      continue;
    }
    if (char === ' ' && text.charAt(end) > ' ') continue;
    let pattern = patternFor(char, text.charAt(end));
    if (pattern) end = endOf(pattern, text, start);
    if (pattern === NAME && text.charAt(end) === '"' && endOf(RAW_STRING, text, start) > end) {
      end = RAW_STRING.lastIndex;
      pattern = STRING;
    }
    if (pattern === COMMENT) comments.push({ start, end });
    if (pattern === COMMENT || pattern === BLANKS) continue;
    const kind: Lexeme['kind'] = char === '#' && lineStart ? 'directive' : kindOf(pattern);
    if (kind === 'directive') inDirective = hasDirectives = true;
    lineStart = false;
    tokens.push({
      kind,
      text: text.slice(start, end),
      start,
      end,
      code,
      inDirective,
      expanded: false,
      alias: undefined,
      doubt: undefined,
    });
  }
  return { tokens, comments, hasDirectives };
}

/** One character on, if it does not match. */
function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start + 1;
}

/** Nothing for a sign that is always one character long. */
function patternFor(char: string, next: string): RegExp | undefined {
  if (char >= 'a' ? char <= 'z' || char > '\x7f' : (char >= 'A' && char <= 'Z') || char === '_' || char === '$')
    return NAME;
  if (char <= ' ') return BLANKS;
  if (char === '(' || char === ')' || char === ';' || char === ',' || char === '{' || char === '}') return undefined;
  if (char >= '0' && char <= '9') return NUMBER;
  if (char === '"') return STRING;
  if (char === "'") return CHARACTER;
  if (char === '/' && (next === '*' || next === '/')) return COMMENT;
  return char === '\\' && (next === '\n' || next === '\r') ? BLANKS : SYMBOL;
}

function kindOf(pattern: RegExp | undefined): Lexeme['kind'] {
  if (pattern === NAME) return 'name';
  if (pattern === NUMBER) return 'number';
  if (pattern === STRING) return 'string';
  return pattern === CHARACTER ? 'char' : 'symbol';
}

export const lexed = memoized(lex);

export const tokensOf = (code: Code): readonly Lexeme[] => lexed(code).tokens;

/** The index of the token that holds this offset, or -1. */
export function tokenIndexAt(tokens: readonly Lexeme[], offset: number): number {
  for (let low = 0, high = tokens.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    if (offset < tokens[middle].start) high = middle - 1;
    else if (offset >= tokens[middle].end) low = middle + 1;
    else return middle;
  }
  return -1;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** The index after the bracket that closes the one at `from`, or the number of tokens. */
export function afterBrackets(tokens: readonly Lexeme[], from: number): number {
  const opener = tokens[from].text;
  const closer = CLOSERS[opener];
  for (let at = from, depth = 0; at < tokens.length; at++) {
    const { text } = tokens[at];
    if (text === opener) depth++;
    else if (text === closer && --depth === 0) return at + 1;
  }
  return tokens.length;
}

/** Tokens as a reader would write them. */
export function spelling(tokens: readonly Lexeme[]): string {
  return tokens
    .map(({ text }) => text)
    .join(' ')
    .replace(/ ?(->|::|\.|\[|\+\+|--) ?|(?<=[(!]) | (?=[),\]])|(?<=\w) (?=\()/g, '$1');
}

/** The text with its comments, and the insides of its strings and character constants, blanked. Offsets stay the same. */
export function blanked(text: string): string {
  const { tokens, comments } = lex({ text });
  const literals = tokens.filter(({ kind, start, end }) => (kind === 'string' || kind === 'char') && end - start > 1);
  return applyEdits(text, [
    ...comments.map((span) => replacement(span, ' '.repeat(span.end - span.start))),
    ...literals.map((span) => replacement(span, `"${' '.repeat(span.end - span.start - 2)}"`)),
  ]);
}

/** The code without comments, outer braces and insignificant white space: equal for actions that do the same. */
export const normalized = memoized((code: Code): string => {
  const all = tokensOf(code);
  const hasFor = all.some(({ text }) => text === 'for');
  const kept = all.filter(({ text }, i) => text !== ';' || hasFor || (i > 0 && !';{'.includes(all[i - 1].text)));
  const end = kept[0]?.text === '{' ? afterBrackets(kept, 0) : 0;
  const wrapped = end > 0 && kept[end - 1].text === '}' && kept.slice(end).every(({ text }) => text === ';');
  return (wrapped ? kept.slice(1, end - 1) : kept).map(({ text }) => text).join(' ');
});
