import type { Header, ReadHeader } from '../actions/environment';
import type { Settings } from '../checks/settings';
import type { Dialect } from '../dialects/dialect';
import { dialectOf, DIALECTS } from '../dialects/dialects';
import type { Grammar } from '../spec/grammar';
import { projectRoots } from './confinement';
import type { FileCache } from './file-cache';
import { findGrammar, grammarCache } from './grammars';
import { fileReader, headerCache, headerReader } from './headers';
import type { Host } from './host';
import { Includes, type ReadOpen } from './includes';
import type { Lookups } from './lookups';
import { sampleReader } from './samples';

/** What an editor knows beyond the disk. */
export interface Editor {
  readonly languageId: string;
  readonly readOpen: ReadOpen;
}

/** The other files that one spec draws on: its grammar, includes, headers and samples. It lasts as long as the spec is in use. */
export class Neighbours {
  private readonly grammars: ReadonlyMap<Dialect, FileCache<Grammar>>;
  private readonly headers: FileCache<Header>;
  private readonly includes: Includes;

  /** A spec that is no file has no path. */
  constructor(
    private readonly host: Host,
    private readonly specPath: string | undefined,
    private readonly editor?: Editor,
  ) {
    this.grammars = new Map(DIALECTS.map((dialect) => [dialect, grammarCache(host, dialect)]));
    this.headers = headerCache(host);
    this.includes = new Includes(host, this.headers, editor?.readOpen);
  }

  /** Takes a fresh look at the disk, and adds what it finds to the user's settings. */
  addTo(settings: Settings, text: string, roots: readonly string[], lookups?: Lookups): Settings {
    const { host, specPath, headers } = this;
    const { files, readUnicode } = host;
    const readSample = sampleReader(files, specPath, roots, lookups);
    if (specPath === undefined) return { ...settings, readSample, readUnicode };
    const dialect = dialectOf({ text, path: specPath, chosen: settings.dialect, languageId: this.editor?.languageId });
    const grammars = this.grammars.get(dialect) ?? grammarCache(host, dialect);
    grammars.nextRound();
    headers.nextRound();
    // Most specs include nothing, and need no search for their project.
    let includes: ReadHeader | undefined;
    return {
      ...settings,
      readSample,
      readUnicode,
      readInclude: (written, from) =>
        (includes ??= fileReader(specPath, projectRoots(files, specPath, roots), [], this.includes, lookups))(
          written,
          from,
        ),
      readHeader: headerReader(specPath, roots, settings.includePaths, headers, lookups),
      grammar: findGrammar(dialect, specPath, text, grammars, lookups),
    };
  }
}
