// Characters, escapes and strings.

import { type Problem, problem } from '../../../spec/problem';
import { LAST_CODE_POINT } from '../../../text/code-points';
import { matchAt } from '../../../text/reading';
import { afterBlanks, type Character, characterAt, endsLine } from './reading';
import type { Mentions } from './tree';

const NUMBERED = /\\(?:x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|U[\dA-Fa-f]{6}|[0-3][0-7]{2}|[0-7]{1,2})/y;
const NAMED: Readonly<Record<string, number | undefined>> = { b: 8, t: 9, n: 10, f: 12, r: 13 };

/** What is noted while a pattern is scanned. */
export interface Notes extends Mentions {
  readonly problems: Problem[];
}

export interface Characters {
  readonly characters: readonly Character[];
  /** Absent if the closing sign is missing. */
  readonly end?: number;
}

/** A character or an escape. */
export function literalAt(text: string, start: number, notes: Notes): Character {
  if (text[start] !== '\\' || endsLine(text, start + 1)) return characterAt(text, start);
  const escape = matchAt(NUMBERED, text, start)?.[0];
  if (!escape) {
    const { code, end } = characterAt(text, start + 1);
    return { code: NAMED[text[start + 1]] ?? code, start, end };
  }
  const code = /\d/.test(escape[1]) ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
  return checked({ code, start, end: start + escape.length }, notes);
}

function checked(character: Character, { problems, astral }: Notes): Character {
  if (character.code > LAST_CODE_POINT)
    problems.push(problem('invalid-escape', character, 'Unicode ends at 10FFFF, so there is no such character.'));
  else if (character.code > 0xffff) astral.push(character);
  return { ...character, code: Math.min(character.code, LAST_CODE_POINT) };
}

/** `\u{61 62}`. `skip` passes over what may stand between the numbers. */
export function codePointsAt(
  text: string,
  start: number,
  notes: Notes,
  skip: (text: string, at: number) => number,
): Required<Characters> {
  const characters: Character[] = [];
  let at = skip(text, start + 3);
  for (let digits; (digits = matchAt(/[\dA-Fa-f]{1,6}/y, text, at)?.[0]); at = skip(text, at + digits.length))
    characters.push(checked({ code: parseInt(digits, 16), start: at, end: at + digits.length }, notes));
  if (text[at] === '}') return { characters, end: at + 1 };
  notes.problems.push(
    problem(
      'invalid-escape',
      { start, end: start + 3 },
      'This must be followed by hexadecimal digits and a }, as in \\u{20AC}.',
    ),
  );
  return { characters, end: at + (matchAt(/\w*\}/y, text, at)?.[0].length ?? 0) };
}

export function stringAt(text: string, start: number, notes: Notes): Characters {
  const characters: Character[] = [];
  const add = (next: Character): void => {
    const last = characters.at(-1);
    // The string is Java's, in which two surrogates make one character.
    if (!last || last.code >> 10 !== 0x36 || next.code >> 10 !== 0x37) characters.push(next);
    else
      characters[characters.length - 1] = {
        code: 0x10000 + ((last.code & 0x3ff) << 10) + (next.code & 0x3ff),
        start: last.start,
        end: next.end,
      };
  };
  for (let at = start + 1; !endsLine(text, at);) {
    if (text[at] === '"') return { characters, end: at + 1 };
    const next = text.startsWith('\\u{', at) ? codePointsAt(text, at, notes, afterBlanks) : literalAt(text, at, notes);
    ('characters' in next ? next.characters : [next]).forEach(add);
    at = next.end;
  }
  return { characters };
}
