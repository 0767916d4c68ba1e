import type { Range, Source } from '../text/source';

/** What a scanner needs to know of the bison grammar that it serves. */
export interface Grammar {
  /** The file's name for messages, and its path. */
  readonly name: string;
  readonly path: string;
  /** Each token by its name in the grammar, with the place of its declaration. */
  readonly tokens: ReadonlyMap<string, Range>;
  /** `api.token.prefix`, which the names have in C. */
  readonly prefix: string;
  /** Every name in the file, its code included. */
  readonly words: ReadonlySet<string>;
  isToken(name: string): boolean;
}

const PIECE =
  /\/\*[^]*?(?:\*\/|$)|\/\/.*|%\{[^]*?(?:%\}|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|<[^<>\n]*(?:<[^\n]*>)?[^<>\n]*>|_\(|%[\w%-]+|[A-Za-z_][\w.]*|\d\w*|[{};]/g;
const DECLARES = /^%(token|term|left|right|nonassoc|precedence|binary)$/;

export function readGrammar(source: Source, name: string, path: string): Grammar {
  const tokens = new Map<string, Range>();
  const byToken = new Set<string>();
  let directive = '';
  let [depth, markers] = [0, 0];
  for (const { 0: piece, index } of source.bytes.matchAll(PIECE)) {
    if (piece === '{' || piece === '}') depth = Math.max(0, depth + (piece === '{' ? 1 : -1));
    if (depth > 0) continue;
    if (piece === '%%' && ++markers === 2) break;
    if (piece[0] === '%' || piece === ';') directive = piece;
    else if (
      DECLARES.test(directive) &&
      /^[A-Za-z_][\w.]*$/.test(piece) &&
      !byToken.has(piece) &&
      (directive === '%token' || !tokens.has(piece))
    ) {
      tokens.set(piece, source.rangeOf({ start: index, end: index + piece.length }));
      if (directive === '%token') byToken.add(piece);
    }
  }
  const prefix = /^%define\s+api\.token\.prefix\s+[{"]?\s*(\w+)/m.exec(source.bytes)?.[1] ?? '';
  const grammar: Grammar = {
    name,
    path,
    tokens,
    prefix,
    words: new Set(source.bytes.match(/[A-Za-z_]\w*/g)),
    isToken: (word) => tokenNamed(grammar, word) !== undefined,
  };
  return grammar;
}

/** The declaration of a token by its name in C: `NUM`, `TOK_NUM` or `make_NUM`. */
export function tokenNamed({ tokens, prefix }: Grammar, name: string): Range | undefined {
  return name.startsWith('make_')
    ? tokens.get(name.slice(5))
    : name.startsWith(prefix)
      ? tokens.get(name.slice(prefix.length))
      : undefined;
}
