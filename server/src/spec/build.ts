import type { Environment, ReadHeader } from '../actions/environment';
import type { UnicodeTables } from './unicode-tables';

/** The command-line flags that change what flex matches or accepts, each with the option it stands for. */
export const FLEX_FLAGS = {
  '-i': ['caseless', true],
  '-l': ['lex-compat', true],
  '-X': ['posix-compat', true],
  '-7': ['7bit', true],
  '-8': ['8bit', true],
  '-s': ['default', false],
  '-+': ['c++', true],
  '-Ca': ['align', true],
} as const;

export type FlexFlag = keyof typeof FLEX_FLAGS;

/** What a spec's meaning depends on besides its text. */
export interface Build extends Environment {
  readonly flexFlags: readonly FlexFlag[];
  /** Finds a file that becomes part of the spec itself. Its name counts from the folder of the file that includes it. */
  readonly readInclude: ReadHeader;
  /** The first call reads a file, so only a spec that needs the tables asks. */
  readonly readUnicode: () => UnicodeTables;
}
