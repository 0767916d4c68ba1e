import type { Source } from '../text/source';
import type { Dialect } from './dialect';
import { FLEX } from './flex/flex';
import { JFLEX } from './jflex/jflex';

/** Of two that share the end of a file's name, the earlier must recognise the text, or else the later has it. */
export const DIALECTS: readonly Dialect[] = [FLEX, JFLEX];

/** What is known of a file before it is read. */
export interface Clues {
  /** It is read only if the rest leaves the dialect open. */
  readonly text: string | Source;
  readonly path?: string;
  /** The `dialect` setting. */
  readonly chosen?: string;
  readonly languageId?: string;
}

const claiming = (path: string): Dialect[] =>
  DIALECTS.filter(({ extensions }) => extensions.some((end) => path.toLowerCase().endsWith(end)));

export const isSpecName = (path: string): boolean => claiming(path).length > 0;

export function dialectOf({ text, path = '', chosen, languageId = '' }: Clues): Dialect {
  const told =
    DIALECTS.find(({ id }) => id === chosen) ?? DIALECTS.find(({ languageIds }) => languageIds.includes(languageId));
  const named = claiming(path);
  if (told ?? named.length === 1) return told ?? named[0];
  const bytes = typeof text === 'string' ? text : text.bytes;
  return (
    (named.length > 0 ? named : DIALECTS).find((dialect) => dialect.recognises(bytes)) ?? named.at(-1) ?? DIALECTS[0]
  );
}
