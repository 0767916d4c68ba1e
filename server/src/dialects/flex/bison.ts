// A bison grammar has C's comments, strings and braces, so it is read from C's tokens, joined where bison's are longer.

import type { Header } from '../../actions/environment';
import { afterBrackets, lex, type Lexeme } from '../../actions/tokens';
import { type Grammar, grammarName } from '../../spec/grammar';
import { excerpt } from '../../text/phrases';
import type { Range, Source } from '../../text/source';
import type { Span } from '../../text/span';

interface Piece extends Span {
  /** A `keyword` begins with `%`. The text of `code` is what its braces hold. */
  readonly kind: Lexeme['kind'] | 'keyword' | 'code';
  readonly text: string;
}

const DECLARES = /^%(token|term|left|right|nonassoc|precedence|binary)$/;
/** Keywords that stand inside a rule, unlike a declaration between two rules. */
const WITHIN_RULE = /^%(prec|dprec|merge|empty|expect(-rr)?)$/;
const WORD = /[A-Za-z_]\w*/g;

export function readGrammar(source: Source, name: string, path: string): Grammar {
  const lexemes = lex({ text: source.bytes }).tokens;
  const wordsInCode = new Set<string>();
  const pieces = [...piecesOf(source.bytes, lexemes, wordsInCode)];
  const { declared, numbers, aliases, uses } = symbolsIn(pieces);
  const used = new Map<string, Range>();
  for (const use of uses) {
    const token = aliases.get(use.text) ?? use.text;
    if (declared.has(token) && !used.has(token)) used.set(token, source.rangeOf(use));
  }
  const prefixAt = pieces.findIndex(
    ({ text }, at) => text === 'api.token.prefix' && pieces[at - 1]?.text === '%define',
  );
  const grammar: Grammar = {
    name,
    path,
    tokens: new Map([...declared].map(([token, span]) => [token, source.rangeOf(span)])),
    used,
    numbers,
    prefix: prefixAt < 0 ? '' : (/^"?\s*(\w+)/.exec(pieces[prefixAt + 1]?.text ?? '')?.[1] ?? ''),
    words: new Set(source.bytes.match(WORD)),
    wordsInCode,
    supplier: supplierIn(lexemes),
    values: unionIn(source, pieces, path),
    isToken: (word) => grammarName(grammar, word) !== undefined,
    usesOf: (token) =>
      uses.filter(({ text }) => (aliases.get(text) ?? text) === token).map((use) => source.rangeOf(use)),
    declarationOf: (token) => declarationAt(source, pieces, declared.get(token)),
  };
  return grammar;
}

/** `%token <n> B 300 "b"` for the `B` of `%token <n> A B 300 "b" C`. */
function declarationAt(source: Source, pieces: readonly Piece[], name: Span | undefined): string {
  const at = pieces.findIndex((piece) => piece === name);
  const keyword = pieces.findLastIndex(({ kind }, i) => i < at && kind === 'keyword');
  if (keyword < 0) return '';
  let last = at;
  while (pieces[last + 1]?.kind === 'number' || pieces[last + 1]?.kind === 'string') last++;
  // A type is no piece, so it lies in a gap.
  const gaps = pieces
    .slice(keyword, at)
    .map(({ end }, i) => source.show({ start: end, end: pieces[keyword + i + 1].start }).trim());
  const type = gaps.findLast((gap) => gap.startsWith('<'));
  const own = source.show({ start: pieces[at].start, end: pieces[last].end });
  return excerpt(
    [pieces[keyword].text, type?.slice(0, type.lastIndexOf('>') + 1), own]
      .filter(Boolean)
      .join(' ')
      .replace(/\s+/g, ' '),
    160,
  );
}

function unionIn(source: Source, pieces: readonly Piece[], path: string): Grammar['values'] {
  const at = pieces.findIndex(({ text }) => text === '%union');
  const body = at < 0 ? undefined : pieces.slice(at, at + 3).find(({ kind }) => kind === 'code');
  if (!body) return undefined;
  const { line, character } = source.positionAt(body.start + 1);
  let members: Header | undefined;
  return {
    type: 'YYSTYPE',
    members: () => (members ??= { path, text: '\n'.repeat(line) + ' '.repeat(character) + body.text }),
  };
}

function supplierIn(tokens: readonly Lexeme[]): string[] | undefined {
  let at = tokens.findIndex(({ text }, i) => text === 'yylex' && tokens[i - 1]?.text === 'define');
  if (at < 0) return undefined;
  const names: string[] = [];
  while (tokens[++at]?.inDirective && tokens[at].kind !== 'directive')
    if (tokens[at].kind === 'name') names.push(tokens[at].text);
  return names;
}

/** The declarations and rules, without `<types>` and `[names]`. The names in code are added to `wordsInCode`. */
function* piecesOf(text: string, tokens: readonly Lexeme[], wordsInCode: Set<string>): Iterable<Piece> {
  const noteCode = (from: number, to: number): void => {
    for (let at = from; at < to; at++) if (tokens[at].kind === 'name') wordsInCode.add(tokens[at].text);
  };
  for (let at = 0, markers = 0, next; at < tokens.length; at = next) {
    const first = tokens[at];
    next = endOfPiece(text, tokens, at);
    const span = { start: first.start, end: tokens[next - 1].end };
    const written = text.slice(span.start, span.end);
    if (written === '%%' && ++markers === 2) return noteCode(next, tokens.length);
    if (first.text === '{' || written.startsWith('%{')) {
      noteCode(at, next);
      yield { ...span, kind: 'code', text: written.slice(1, -1) };
    } else if (first.text === '%') yield { ...span, kind: 'keyword', text: written };
    else if (first.text !== '<' && first.text !== '[') yield { ...span, kind: first.kind, text: written };
  }
}

/** The index after the last of C's tokens that belong to the piece which begins at `from`. */
function endOfPiece(text: string, tokens: readonly Lexeme[], from: number): number {
  const first = tokens[from];
  const spells = (at: number, sign: string): boolean => text.startsWith(sign, tokens[at].start);
  let at = from + 1;
  if (first.text === '{' || first.text === '[') return afterBrackets(tokens, from);
  if (spells(from, '%%')) return at + 1;
  if (spells(from, '%{')) {
    while (at < tokens.length && !spells(at, '%}')) at++;
    return Math.min(at + 2, tokens.length);
  }
  if (first.text === '<') {
    // A type that is still being typed ends at the next keyword.
    for (let depth = 1; depth > 0 && at < tokens.length && tokens[at].text !== '%'; at++) {
      if (tokens[at].text === '<') depth++;
      else if (/^>+$/.test(tokens[at].text)) depth -= tokens[at].text.length;
    }
  } else if (first.text === '%' || first.kind === 'name') {
    while (at < tokens.length && tokens[at].start === tokens[at - 1].end && /^[\w.-]+$/.test(tokens[at].text)) at++;
  }
  return at;
}

interface Symbols {
  readonly declared: Map<string, Span>;
  readonly numbers: Map<string, number>;
  /** From a string, with its quotes, to the token that it stands for. */
  readonly aliases: Map<string, string>;
  /** The names and strings in the rules. */
  readonly uses: Piece[];
}

function symbolsIn(pieces: readonly Piece[]): Symbols {
  const symbols: Symbols = { declared: new Map(), numbers: new Map(), aliases: new Map(), uses: [] };
  const { declared, numbers, aliases, uses } = symbols;
  const byToken = new Set<string>();
  let [keyword, inRules] = ['', false];
  let last: string | undefined;
  pieces.forEach((piece, at) => {
    const { kind, text } = piece;
    const following = pieces.at(at + 1)?.text;
    if (kind === 'code') return;
    if (text === '%%') inRules = true;
    if (text === '%%' || text === ';' || text === ':') keyword = '';
    else if (kind === 'keyword') [keyword, last] = [inRules && WITHIN_RULE.test(text) ? '' : text, undefined];
    else if (keyword === '') {
      if (inRules && (kind === 'name' || kind === 'string') && pieces[at - 1].text !== '%prec') uses.push(piece);
    } else if (DECLARES.test(keyword)) {
      // `_("text")` is an alias that is to be translated.
      if (kind === 'name' && following !== '(' && following !== ':') {
        if (!byToken.has(text) && (keyword === '%token' || !declared.has(text))) declared.set(text, piece);
        if (keyword === '%token') byToken.add(text);
        last = text;
      } else if (kind === 'char') last = undefined;
      else if (kind === 'number' && last) numbers.set(last, Number(text));
      else if (kind === 'string' && last && keyword === '%token') aliases.set(text, last);
    }
  });
  return symbols;
}
