import { basename, dirname, join } from 'node:path';
import { lex } from '../actions/tokens';
import { LIMITS } from '../text/limits';
import { sourceOfFile } from './encodings';
import { FileCache } from './file-cache';
import { namesIn } from './files';
import type { Lookups } from './lookups';
import type { Dialect } from '../dialects/dialect';
import { type Grammar, stemOf } from '../spec/grammar';

export function grammarCache({ readGrammar }: Dialect): FileCache<Grammar> {
  return new FileCache(LIMITS.specBytes, (saved, path) => readGrammar(sourceOfFile(saved), basename(path), path));
}

/** The grammar is needed before the spec is read, and patterns are not C, so each line is tokenized alone. */
function includedBy(text: string): string[] {
  return text.split('\n').flatMap((line) => {
    if (!line.includes('include')) return [];
    const [hash, word, ...rest] = lex({ text: line }).tokens;
    if (rest.length === 0 || hash.kind !== 'directive' || word.text !== 'include') return [];
    const last = rest[0].kind === 'string' ? rest[0] : rest.find((token) => token.text === '>');
    return last ? line.slice(rest[0].start + 1, last.end - 1) : [];
  });
}

/** The bison grammar in a spec's folder: the one whose header the spec includes, or else the one with a matching name. */
export function findGrammar(
  dialect: Dialect,
  specPath: string,
  text: string,
  cache: FileCache<Grammar>,
  lookups?: Lookups,
): Grammar | undefined {
  const folder = dirname(specPath);
  lookups?.listing(folder, dialect.grammarExtensions);
  const grammars = namesIn(folder, dialect.grammarExtensions);
  if (grammars.length === 0) return undefined;
  const headers = includedBy(text).map(stemOf);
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
