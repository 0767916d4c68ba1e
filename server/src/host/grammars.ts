import { basename, dirname, join } from 'node:path';
import { type Grammar, readGrammar } from '../syntax/bison';
import { LIMITS } from '../text/limits';
import { sourceOfFile } from './encodings';
import { FileCache } from './file-cache';
import { namesIn } from './files';
import type { Lookups } from './lookups';

const EXTENSIONS = ['y', 'yy', 'ypp', 'yxx', 'y++'];
const stemOf = (path: string): string => basename(path).replace(/(\.tab)?\.[^.]*$/, '');

export function grammarCache(): FileCache<Grammar> {
  return new FileCache(LIMITS.specBytes, (saved, path) => readGrammar(sourceOfFile(saved), basename(path), path));
}

/** The bison grammar in a spec's folder: the one whose header the spec includes, or else the one with a matching name. */
export function findGrammar(
  specPath: string,
  text: string,
  cache: FileCache<Grammar>,
  lookups?: Lookups,
): Grammar | undefined {
  const folder = dirname(specPath);
  lookups?.listing(folder, EXTENSIONS);
  const grammars = namesIn(folder, EXTENSIONS);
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
  if (name === undefined) return undefined;
  const path = join(folder, name);
  lookups?.file(path);
  return cache.read(path);
}
