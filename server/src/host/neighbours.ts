import type { Settings } from '../checks/settings';
import { findGrammar, grammarCache } from './grammars';
import { headerCache, headerReader } from './headers';
import type { Lookups } from './lookups';
import { sampleReader } from './samples';

/** The other files that one spec draws on: its grammar, headers and samples. It lasts as long as the spec is in use. */
export class Neighbours {
  private readonly grammars = grammarCache();
  private readonly headers = headerCache();

  /** A spec that is not a file on this machine has no path. */
  constructor(private readonly specPath: string | undefined) {}

  /** Takes a fresh look at the disk, and adds what it finds to the user's settings. */
  addTo(settings: Settings, text: string, roots: readonly string[], lookups?: Lookups): Settings {
    const { specPath, grammars, headers } = this;
    const readSample = sampleReader(specPath, roots, lookups);
    if (specPath === undefined) return { ...settings, readSample };
    grammars.nextRound();
    headers.nextRound();
    return {
      ...settings,
      readSample,
      readHeader: headerReader(specPath, roots, settings.includePaths, headers, lookups),
      grammar: findGrammar(specPath, text, grammars, lookups),
    };
  }
}
