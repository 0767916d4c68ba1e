import type { ReadSample } from '../analysis/tests';
import { Refusal } from '../text/refusal';
import { DEFAULT_BUDGET } from '../analysis/explore';
import type { FlexFlag } from '../spec/options';
import type { DiagnosticCode, Level } from './codes';

export interface Settings {
  readonly levels: Readonly<Partial<Record<DiagnosticCode, Level>>>;
  readonly flexFlags: readonly FlexFlag[];
  /** DFA states that one start condition may have. */
  readonly stateBudget: number;
  /** Whether `accept-conflict` also reports the usual idioms. */
  readonly allConflicts: boolean;
  readonly exampleHints: boolean;
  /** Not the user's choice, but just as much part of a spec's surroundings. */
  readonly readSample: ReadSample;
}

export const DEFAULT_SETTINGS: Settings = {
  levels: {},
  flexFlags: [],
  stateBudget: DEFAULT_BUDGET,
  allConflicts: false,
  exampleHints: true,
  readSample(path) {
    throw new Refusal(`${path}: there is no file system here`);
  },
};
