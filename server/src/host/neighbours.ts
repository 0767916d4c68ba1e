import type { Settings } from '../checks/settings';
import { dialectOf, DIALECTS } from '../dialects/dialects';
import { projectRoots } from './confinement';
import { findGrammar, grammarCache } from './grammars';
import { fileReader, headerCache, headerReader } from './headers';
import { Includes, type ReadOpen } from './includes';
import type { Lookups } from './lookups';
import { sampleReader } from './samples';
import { readUnicode } from './unicode';

/** What an editor knows beyond the disk. */
export interface Editor {
  readonly languageId: string;
  readonly readOpen: ReadOpen;
}

/** The other files that one spec draws on: its grammar, includes, headers and samples. It lasts as long as the spec is in use. */
export class Neighbours {
  private readonly grammars = new Map(DIALECTS.map((dialect) => [dialect, grammarCache(dialect)]));
  private readonly headers = headerCache();
  private readonly includes: Includes;

  /** A spec that is not a file on this machine has no path. */
  constructor(
    private readonly specPath: string | undefined,
    private readonly editor?: Editor,
  ) {
    this.includes = new Includes(this.headers, editor?.readOpen);
  }

  /** Takes a fresh look at the disk, and adds what it finds to the user's settings. */
  addTo(settings: Settings, text: string, roots: readonly string[], lookups?: Lookups): Settings {
    const { specPath, headers } = this;
    const readSample = sampleReader(specPath, roots, lookups);
    if (specPath === undefined) return { ...settings, readSample, readUnicode };
    const dialect = dialectOf({ text, path: specPath, chosen: settings.dialect, languageId: this.editor?.languageId });
    const grammars = this.grammars.get(dialect) ?? grammarCache(dialect);
    grammars.nextRound();
    headers.nextRound();
    return {
      ...settings,
      readSample,
      readUnicode,
      readInclude: fileReader(specPath, projectRoots(specPath, roots), [], this.includes, lookups),
      readHeader: headerReader(specPath, roots, settings.includePaths, headers, lookups),
      grammar: findGrammar(dialect, specPath, text, grammars, lookups),
    };
  }
}
