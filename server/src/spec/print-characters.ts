// Sets of code points, written for a reader.

import { ByteSet } from '../automata/byte-set';
import { CodePoints } from '../text/code-points';
import { grouped } from '../text/phrases';
import { classMembers } from './print';

const MOST_RANGES = 6;
const ASCII = CodePoints.range(0, 127);
/** What most fonts show and most people can name: é, then Latin, Greek and Cyrillic letters, €, 中 and 😀. */
const FAMILIAR = [
  [0xe9, 0xe9],
  [0xe0, 0xff],
  [0xc0, 0x17f],
  [0x3b1, 0x3c9],
  [0x410, 0x44f],
  [0x20ac, 0x20ac],
  [0x4e2d, 0x4e2d],
  [0x1f600, 0x1f600],
].map(([low, high]) => CodePoints.range(low, high));
/** In a class of characters `\v` is a v, and a quote opens a string. */
const RESPELLED: Readonly<Record<string, string>> = { '\\v': '\\x0b', '"': '\\"' };
const TRIED_PER_RANGE = 4;

const isVisible = (code: number): boolean => /[\p{L}\p{N}\p{P}\p{S}]/u.test(String.fromCodePoint(code));

/** The set must not be empty. A lower rank is easier to read. */
export function mostReadableCharacter(set: CodePoints): { code: number; rank: number } {
  for (const [rank, familiar] of FAMILIAR.entries()) {
    const code = set.intersection(familiar).bounds.at(0);
    if (code !== undefined) return { code, rank };
  }
  const { bounds } = set;
  for (let i = 0; i < bounds.length; i += 2) {
    for (let code = bounds[i]; code < Math.min(bounds[i + 1], bounds[i] + TRIED_PER_RANGE); code++)
      if (isVisible(code)) return { code, rank: FAMILIAR.length };
  }
  return { code: bounds[0], rank: FAMILIAR.length + 1 };
}

/** Scripts from Hebrew to Arabic are escaped too, since they would turn the text around them round. */
function spelled(code: number): string {
  if (isVisible(code) && (code < 0x590 || code > 0x8ff) && code < 0xfb1d) return String.fromCodePoint(code);
  const digits = code.toString(16).toUpperCase();
  return code > 0xffff ? `\\u{${digits}}` : `\\u${digits.padStart(4, '0')}`;
}

/** What stands between the brackets of a class, and how many characters that leaves out. */
function listed(set: CodePoints): { members: string; omitted: number } {
  const ascii = classMembers(
    ByteSet.of(
      ByteSet.range(0, 127)
        .members()
        .filter((code) => set.has(code)),
    ),
  );
  const { bounds } = set.minus(ASCII);
  let members = ascii.replace(/\\.|"/g, (member) => RESPELLED[member] ?? member);
  for (let i = 0; i < Math.min(bounds.length, 2 * MOST_RANGES); i += 2) {
    const [low, high] = [bounds[i], bounds[i + 1] - 1];
    members += spelled(low) + (high > low + 1 ? '-' : '') + (high > low ? spelled(high) : '');
  }
  return { members, omitted: new CodePoints(bounds.slice(2 * MOST_RANGES)).size };
}

/** `[a-zé]`, or `[^\n]` when that is plainer. A long one ends in the number of characters that it leaves out. */
export function charactersText(set: CodePoints, all: CodePoints): string {
  const isMost = 2 * set.size > all.size;
  const { members, omitted } = listed(isMost ? all.minus(set) : set);
  return `[${isMost ? '^' : ''}${members}${omitted > 0 ? `… ${grouped(omitted)} more` : ''}]`;
}
