import type { Header } from '../actions/environment';
import type { Range } from '../text/source';

/** What a scanner needs to know of the parser's grammar that it serves. */
export interface Grammar {
  /** The file's name for messages, and its path. */
  readonly name: string;
  readonly path: string;
  /** Each token by its name in the grammar, with the place of its declaration. */
  readonly tokens: ReadonlyMap<string, Range>;
  /** The tokens that the rules take as input, by name or by alias, each with its first use. */
  readonly used: ReadonlyMap<string, Range>;
  /** The tokens that are declared with a number. */
  readonly numbers: ReadonlyMap<string, number>;
  /** `api.token.prefix`, which the names have in C. */
  readonly prefix: string;
  /** Every name in the file, its code included. */
  readonly words: ReadonlySet<string>;
  /** The names in its code alone. */
  readonly wordsInCode: ReadonlySet<string>;
  /** The names in its `#define yylex`, by which the parser gets its tokens from another function. */
  readonly supplier?: readonly string[];
  /** The members of a token's value, if the grammar lists them, on the lines and columns that they have there. */
  readonly values?: { readonly type: string; readonly members: () => Header };
  isToken(name: string): boolean;
  /** Every use of a token in the rules, by name or by alias. */
  usesOf(token: string): Range[];
  /** The part of its declaration that concerns one token. */
  declarationOf(token: string): string;
}

/** The grammar's name for a token that C calls `NUM`, `TOK_NUM` or `make_NUM`. */
export function grammarName({ tokens, prefix }: Grammar, name: string): string | undefined {
  const lead = name.startsWith('make_') ? 'make_' : prefix;
  const token = name.slice(lead.length);
  return name.startsWith(lead) && tokens.has(token) ? token : undefined;
}

export function tokenNamed(grammar: Grammar, name: string): Range | undefined {
  return grammar.tokens.get(grammarName(grammar, name) ?? '');
}

/** Whether a scanner can return this name although the grammar does not declare it. */
export function isBuiltInToken({ prefix }: Grammar, name: string): boolean {
  return /^(make_)?(EOF|NULL|error|YY\w*)$/.test(name) || name.startsWith(`${prefix}YY`);
}

/** The names by which code can mean a token. */
export function namesInC({ prefix }: Grammar, token: string): string[] {
  return [prefix + token, `make_${token}`];
}

/** What the names of a grammar and its header have in common: `calc` for `calc.y` and `gen/calc.tab.h`. */
export const stemOf = (path: string): string => path.replace(/^.*[/\\]/, '').replace(/(\.tab)?\.[^.]*$/, '');
