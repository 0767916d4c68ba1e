// Bytes and sets of bytes, written as flex patterns.

import { ByteSet } from '../automata/byte-set';
import { hexEscape } from '../text/phrases';

const ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 11: '\\v', 12: '\\f', 13: '\\r' };

function spelled(byte: number, special: string): string {
  const char = String.fromCharCode(byte);
  if (byte < 32 || byte > 126) return ESCAPES[byte] ?? hexEscape(byte);
  return special.includes(char) ? `\\${char}` : char;
}

/** A range is easy to read only within one of these stretches, or when it is so long that listing it would be worse. */
const STRETCH = /[0-9]+|[A-Z]+|[a-z]+|[^\t-\r -~]+|[^]/g;
const LONG_RUN = 45;

/** What stands between the brackets of a class. */
export function classMembers(set: ByteSet): string {
  const runs: string[] = [];
  for (const byte of set.members())
    runs.push((set.has(byte - 1) ? (runs.pop() ?? '') : '') + String.fromCharCode(byte));
  const member = (char: string): string => spelled(char.charCodeAt(0), '\\]^-[');
  return runs
    .flatMap((run) => (run.length > LONG_RUN ? [run] : (run.match(STRETCH) ?? [])))
    .map((run) => (run.length > 2 ? `${member(run[0])}-${member(run[run.length - 1])}` : [...run].map(member).join('')))
    .join('');
}

/** A class that matches exactly this set: `[a-z_]`, or `[^\n]` when that is plainer. */
export function classText(set: ByteSet, alphabet = ByteSet.ALL): string {
  const rest = alphabet.minus(set);
  if (set.size === 0) return '[a]{-}[a]';
  if (rest.size === 0) return '.|\\n';
  const [listed, negated] = [classMembers(set), `^${classMembers(rest)}`];
  return `[${(set.has(0) && set.size > 32) || negated.length < listed.length ? negated : listed}]`;
}

/** The same for a reader, who would rather see words for the two extremes. */
export function describeSet(set: ByteSet, alphabet = ByteSet.ALL): string {
  return set.size === 0 ? 'none' : set.contains(alphabet) ? 'any byte' : classText(set, alphabet);
}

/** A quoted pattern that matches exactly these bytes. */
export function literalText(bytes: string): string {
  return `"${[...bytes].map((char) => spelled(char.charCodeAt(0), '\\"')).join('')}"`;
}
