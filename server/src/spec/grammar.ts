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
  isToken(name: string): boolean;
}

/** The declaration of a token by its name in C: `NUM`, `TOK_NUM` or `make_NUM`. */
export function tokenNamed({ tokens, prefix }: Grammar, name: string): Range | undefined {
  return name.startsWith('make_')
    ? tokens.get(name.slice(5))
    : name.startsWith(prefix)
      ? tokens.get(name.slice(prefix.length))
      : undefined;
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
