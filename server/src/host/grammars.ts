import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Grammar, readGrammar } from '../syntax/bison';
import { LIMITS } from '../text/limits';
import { sourceOfFile } from './encodings';
import { readIfPossible } from './files';

export const GRAMMAR_NAME = /\.y(y|pp|xx|\+\+)?$/;
const stemOf = (path: string): string => basename(path).replace(/(\.tab)?\.[^.]*$/, '');

/** The bison grammar in a spec's folder: the one whose header the spec includes, or else the one with a matching name. */
export function findGrammar(specPath: string, text: string): Grammar | undefined {
  const folder = dirname(specPath);
  const grammars = namesIn(folder).filter((name) => GRAMMAR_NAME.test(name));
  if (grammars.length === 0) return undefined;
  const headers = [...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)[">]/gm)].map((match) =>
    stemOf(match[1]),
  );
  const own = stemOf(specPath);
  const siblings = ['parser', 'parse', 'grammar', 'gram', 'yacc'].map((word) =>
    own.replace(/lexer|scanner|scan|lex|tokens/i, word),
  );
  const stem = [...headers, own, ...siblings].find((each) => grammars.some((name) => stemOf(name) === each));
  // yacc calls every header y.tab.h.
  const name =
    grammars.find((each) => stemOf(each) === stem) ??
    (headers.includes('y') && grammars.length === 1 ? grammars[0] : undefined);
  const saved = name === undefined ? undefined : readIfPossible(join(folder, name), LIMITS.specBytes);
  return name === undefined || !saved ? undefined : readGrammar(sourceOfFile(saved), name, join(folder, name));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
