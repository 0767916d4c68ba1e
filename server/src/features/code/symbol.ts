import { isTypeWord, STATEMENT_WORDS } from '../../actions/parser/types';
import { type Lexeme, tokenIndexAt, tokensOf } from '../../actions/tokens';
import { type Grammar, grammarName } from '../../spec/grammar';
import { codeAt, conditionNamed } from '../../spec/spec';
import { shifted, type Span } from '../../text/span';
import { symbolAt } from '../symbols';
import type { Names } from './names';
import { isAccess, type Meaning, resolve } from './resolve';

const OTHER_KEYWORDS = new Set(['true', 'false', 'this', 'sizeof', 'instanceof', 'nullptr']);

/** A name in code, with what it means there. */
export interface CodeSymbol {
  readonly at: Lexeme;
  /** Empty if nothing in sight declares it. */
  readonly meaning: Meaning;
  /** What stands before its `.`, `->` or `::`. */
  readonly base?: string;
  /** Whether it may be a token, and its name in the grammar if it is one there. */
  readonly isValue: boolean;
  readonly terminal?: string;
}

/** Nothing for a keyword, a label or a start condition. */
export function symbolOf(names: Names, at: Lexeme, grammar: Grammar | undefined): CodeSymbol | undefined {
  if (at.kind !== 'name' || STATEMENT_WORDS.has(at.text) || OTHER_KEYWORDS.has(at.text) || isTypeWord(at.text))
    return undefined;
  const { spec, java } = names;
  const piece = names.pieces.get(at.code);
  if (piece && conditionNamed(spec, at.text) && symbolAt(spec, piece.at + at.start)) return undefined;
  const tokens = tokensOf(at.code);
  const index = tokenIndexAt(tokens, at.start);
  if (isNoName(tokens, index)) return undefined;
  const sign = tokens[index - 1]?.text;
  const meaning = resolve(names, at);
  const isField = !java && (sign === '.' || sign === '->');
  const isValue =
    !isField &&
    meaning.every(({ kind, until, parameters }) =>
      parameters ? at.text.startsWith('make_') : until === undefined && kind !== 'type',
    );
  // In C, a variable that shares a token's name hides it.
  const mayBeTerminal = isValue && grammar && (java || meaning.every(({ kind }) => kind !== 'variable'));
  return {
    at,
    meaning,
    base: isAccess(sign) ? (tokens[index - 2]?.text ?? '') : undefined,
    isValue,
    terminal: mayBeTerminal ? grammarName(grammar, at.text) : undefined,
  };
}

/** A label, the word of a directive, or part of a header's name. */
function isNoName(tokens: readonly Lexeme[], index: number): boolean {
  const [before, token, after] = [tokens[index - 1] as Lexeme | undefined, tokens[index], tokens.at(index + 1)];
  if (before?.text === 'goto' || before?.kind === 'directive') return true;
  if (after?.text === ':' && /^[;{}]$/.test(before?.text ?? '')) return true;
  let at = index;
  while (token.inDirective && at > 0 && at > index - 20 && tokens[at].kind !== 'directive') at--;
  return tokens[at].kind === 'directive' && tokens[at + 1].text === 'include';
}

/** A cursor just after a name counts. */
export function codeSymbolAt(
  names: Names,
  offset: number,
  grammar: Grammar | undefined,
): (CodeSymbol & { readonly span: Span }) | undefined {
  const piece = codeAt(names.spec, offset);
  if (!piece) return undefined;
  const tokens = tokensOf(piece.code);
  const at = [offset, offset - 1]
    .map((each) => tokens[tokenIndexAt(tokens, each - piece.at)] as Lexeme | undefined)
    .find((token) => token?.kind === 'name');
  const symbol = at && symbolOf(names, at, grammar);
  return symbol && { ...symbol, span: shifted(symbol.at, piece.at) };
}

export function isSameSymbol(a: CodeSymbol, b: CodeSymbol): boolean {
  if (a.terminal !== undefined || b.terminal !== undefined) return a.terminal === b.terminal;
  if (a.meaning.length > 0 || b.meaning.length > 0) return a.meaning.some((each) => b.meaning.includes(each));
  return a.at.text === b.at.text && a.base === b.base;
}
