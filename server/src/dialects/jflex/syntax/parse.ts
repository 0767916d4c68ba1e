import { problem } from '../../../spec/problem';
import { parseItems } from '../../../text/incremental';
import type { Rope } from '../../../text/rope';
import { commentAt } from './comments';
import { declarationsItem } from './declarations';
import { marker, stretch, withBlankRest } from './items';
import { afterBlanks, afterLine, breaksIn, endsInBreak, endsLine } from './reading';
import { rulesItem } from './rules';
import type { Found, Mode, Parsed, Part, Tree } from './tree';

const PARTS: Readonly<Record<Mode, Part>> = {
  java: 'java',
  'java-rest': 'java',
  declarations: 'declarations',
  'declarations-rest': 'declarations',
  rules: 'rules',
  'rules-rest': 'rules',
};

export const partOf = (mode: Mode): Part => PARTS[mode];

/** An included file can hold the `%%`, so `follow` tells in which part it ends. */
export interface Inclusion {
  readonly first: Part;
  follow(item: Parsed & { readonly kind: 'include' }, at: number): Part;
}

/** Parses a byte string, and reuses what it can of `previous`. It never throws. */
export function parse(bytes: Rope, previous?: Tree, inclusion?: Inclusion): Tree {
  return parseItems<Mode, Parsed>(
    {
      first: inclusion?.first ?? 'java',
      item: parseItem,
      refused: ({ length }, span, message) => ({
        kind: 'stray',
        length,
        lines: 0,
        exit: 'rules',
        problem: problem('limit-exceeded', span, message),
        lookedTo: length,
      }),
      after: (item, at) => (item.kind === 'include' && inclusion ? inclusion.follow(item, at) : item.exit),
    },
    bytes,
    previous,
  );
}

function parseItem(text: string, mode: Mode): Parsed {
  const part = partOf(mode);
  const found =
    part === 'java'
      ? javaItem(text)
      : (spaceOrComment(text, part) ?? (part === 'rules' ? rulesItem : declarationsItem)(text, mode === part));
  const next = found.enters ?? part;
  const exit: Mode = endsInBreak(text, found.length) ? next : `${next}-rest`;
  return Object.assign(found, { exit, lines: breaksIn(text.slice(0, found.length)) });
}

function javaItem(text: string): Found {
  if (text.startsWith('%%')) return marker(text, 'declarations');
  let length = 0;
  while (length < text.length && !text.startsWith('%%', length)) length = afterLine(text, length);
  return { kind: 'code', place: 'user', code: stretch(text, 0, length), length, lookedTo: length };
}

function spaceOrComment(text: string, part: Part): Found | undefined {
  const start = afterBlanks(text, 0);
  if (endsLine(text, start)) return { kind: 'blank', length: afterLine(text, start) };
  const comment = commentAt(text, start);
  if (!comment) return undefined;
  const { end, problem: unclosed } = comment;
  const place = part === 'rules' ? 'between' : 'comment';
  return {
    kind: 'code',
    place,
    code: stretch(text, start, end),
    length: withBlankRest(text, end),
    problem: unclosed,
    lookedTo: unclosed && text.length,
  };
}
