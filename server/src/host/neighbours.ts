import type { Settings } from '../checks/settings';
import { findGrammar, grammarCache } from './grammars';
import { fileReader, headerCache, headerReader } from './headers';
import type { Lookups } from './lookups';
import { sampleReader } from './samples';
import { readUnicode } from './unicode';
import { DIALECTS, dialectOf } from '../dialects/dialects';

/** The other files that one spec draws on: its grammar, headers and samples. It lasts as long as the spec is in use. */
export class Neighbours {
  private readonly grammars = new Map(DIALECTS.map((dialect) => [dialect, grammarCache(dialect)]));
  private readonly headers = headerCache();

  /** A spec that is not a file on this machine has no path. */
  constructor(private readonly specPath: string | undefined) {}

  /** Takes a fresh look at the disk, and adds what it finds to the user's settings. */
  addTo(settings: Settings, text: string, roots: readonly string[], lookups?: Lookups): Settings {
    const { specPath, headers } = this;
    const dialect = dialectOf({ text, path: specPath });
    const grammars = this.grammars.get(dialect) ?? grammarCache(dialect);
    const readSample = sampleReader(specPath, roots, lookups);
    if (specPath === undefined) return { ...settings, readSample, readUnicode };
    grammars.nextRound();
    headers.nextRound();
    return {
      ...settings,
      readSample,
      readUnicode,
      readInclude: fileReader(specPath, roots, [], headers, lookups),
      readHeader: headerReader(specPath, roots, settings.includePaths, headers, lookups),
      grammar: findGrammar(dialect, specPath, text, grammars, lookups),
    };
  }
}
