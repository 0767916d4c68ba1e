// What the directives of a spec come to.

import { cited, type Problem, problem } from '../../../spec/problem';
import type { Name } from '../../../spec/spec';
import { LAST_CODE_POINT } from '../../../text/code-points';
import { replacement, shifted } from '../../../text/span';
import { itemsOf, type Placed } from '../syntax/tree';
import { DEFAULT_VERSION, unicodeVersion } from '../unicode/versions';

const ALPHABETS: Readonly<Record<string, number | undefined>> = {
  '%7bit': 0x7f,
  '%8bit': 0xff,
  '%full': 0xff,
  '%16bit': LAST_CODE_POINT,
  '%unicode': LAST_CODE_POINT,
  '%cup2': LAST_CODE_POINT,
};

export interface Settings {
  readonly lastCodePoint: number;
  /** What follows `%unicode`, if JFlex knows that version. */
  readonly version?: Name;
  /** The index of the item from which on case is ignored. */
  readonly caselessFrom?: number;
  readonly standalone: boolean;
  readonly directives: readonly string[];
}

export function readSettings(items: readonly Placed[], problems: Problem[]): Settings {
  const directives = itemsOf(items, 'directive');
  const alphabets = directives.filter(({ item }) => ALPHABETS[item.word] !== undefined);
  for (const { item, at } of alphabets.slice(1)) {
    const span = shifted(item.span, at);
    const message = `${item.word} sets the alphabet, and ${alphabets[0].item.word} has already done so. JFlex allows only one.`;
    const repair =
      item.word === '%cup2' || item.argument
        ? undefined
        : { title: `Remove ${item.word}`, edits: [replacement(span, '')] };
    problems.push(problem('option-conflict', span, message, repair));
  }
  const alphabet = alphabets.at(0);
  const written = alphabet?.item.argument
    ? { ...shifted(alphabet.item.span, alphabet.at), name: alphabet.item.argument }
    : undefined;
  const known = unicodeVersion(written?.name);
  if (written && !known)
    problems.push(
      problem(
        'option-value',
        written,
        `JFlex knows no Unicode ${cited(written.name)}. Its versions go from 1.1 to ${DEFAULT_VERSION}.`,
      ),
    );
  const caselessFrom = items.findIndex(
    ({ item }) => item.kind === 'directive' && ['%caseless', '%ignorecase'].includes(item.word),
  );
  return {
    lastCodePoint: Math.min(
      ALPHABETS[alphabet?.item.word ?? ''] ?? LAST_CODE_POINT,
      known?.lastCodePoint ?? LAST_CODE_POINT,
    ),
    version: known && written,
    caselessFrom: caselessFrom < 0 ? undefined : caselessFrom,
    standalone: directives.some(({ item }) => item.word === '%standalone'),
    directives: directives.map(({ item }) => `${item.word} ${item.argument}`.trimEnd()).sort(),
  };
}

/** JFlex notices the clash only where it has to make up the value for the end of input. */
export function typeConflict(items: readonly Placed[], hasGeneralEofRule: boolean): Problem[] {
  const directives = itemsOf(items, 'directive');
  const find = (...words: string[]): (typeof directives)[number] | undefined =>
    directives.find(({ item }) => words.includes(item.word));
  const [type, integer] = [find('%type'), find('%int', '%integer', '%standalone')];
  const hasValue =
    find('%cup', '%cup2', '%byaccj') ?? itemsOf(items, 'code').some(({ item }) => item.word === '%eofval{');
  if (!type || !integer || hasValue || hasGeneralEofRule) return [];
  const message = `${integer.item.word} makes the scanner return int, so it cannot be combined with %type.`;
  return [problem('option-conflict', shifted(type.item.span, type.at), message)];
}
