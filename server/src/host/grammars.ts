import { basename, dirname, join, resolve } from 'pathe';
import { lex } from '../actions/tokens';
import type { Dialect } from '../dialects/dialect';
import { type Grammar, stemOf } from '../spec/grammar';
import { LIMITS } from '../text/limits';
import { sourceOfFile } from './encodings';
import { FileCache } from './file-cache';
import { namesIn } from './files';
import type { Host } from './host';
import type { Lookups } from './lookups';

export function grammarCache(host: Host, { readGrammar }: Dialect): FileCache<Grammar> {
  return new FileCache(host.files, LIMITS.specBytes, (saved, path) =>
    readGrammar(sourceOfFile(host, saved), basename(path), path),
  );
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

/** The one whose header the spec includes, or else the one with a matching name. `loosely`, any that is alone. */
function chosenAmong(
  grammars: readonly string[],
  specPath: string,
  text: string,
  loosely: boolean,
): string | undefined {
  if (grammars.length === 0) return undefined;
  const headers = includedBy(text).map(stemOf);
  const own = stemOf(specPath);
  const siblings = ['parser', 'parse', 'grammar', 'gram', 'yacc'].map((word) =>
    own.replace(/lexer|scanner|scan|lex|tokens/i, word),
  );
  const plain = (stem: string): string => (loosely ? stem.toLowerCase() : stem);
  const [name] = [...headers, own, ...siblings].flatMap((stem) =>
    grammars.filter((each) => plain(stemOf(each)) === plain(stem)),
  );
  // yacc calls every header y.tab.h.
  return name ?? ((loosely || headers.includes('y')) && grammars.length === 1 ? grammars[0] : undefined);
}

/** Maven keeps the folders of packages under both `src/main/jflex` and `src/main/cup`. */
function foldersBeside(folder: string, { id }: Dialect, sibling: string): string[] {
  const steps = resolve(folder).split('/');
  const own = steps.lastIndexOf(id);
  return [join(folder, '..', sibling), ...(own < 0 ? [] : [steps.with(own, sibling).join('/')])];
}

/** The parser's grammar that a spec serves. */
export function findGrammar(
  dialect: Dialect,
  specPath: string,
  text: string,
  cache: FileCache<Grammar>,
  lookups?: Lookups,
): Grammar | undefined {
  const { grammarExtensions, unnamedGrammar } = dialect;
  const own = dirname(specPath);
  const loosely = unnamedGrammar?.isServedBy(text) === true;
  for (const folder of [own, ...(loosely ? foldersBeside(own, dialect, unnamedGrammar.sibling) : [])]) {
    if (folder !== own) lookups?.file(folder);
    lookups?.listing(folder, grammarExtensions);
    const name = chosenAmong(namesIn(cache.files, folder, grammarExtensions), specPath, text, loosely);
    if (name === undefined) continue;
    const path = join(folder, name);
    lookups?.file(path);
    return cache.read(path);
  }
  return undefined;
}
