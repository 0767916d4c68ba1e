import { problem } from '../../../spec/problem';
import { type ItemParser, parseItems } from '../../../text/incremental';
import { copied } from '../../../text/reading';
import type { Rope } from '../../../text/rope';
import { parseDefinitionsItem } from './definitions-section';
import { parsePrologue, parseRulesItem } from './rules-section';
import type { Mode, Parsed, Tree } from './tree';

const PARSER: ItemParser<Mode, Parsed> = {
  first: 'start',
  item: parseItem,
  refused: ({ length }, span, message) => ({
    kind: 'stray',
    length,
    exit: 'user',
    problems: [problem('limit-exceeded', span, message)],
    lookedTo: length,
  }),
};

/** Parses a byte string, and reuses what it can of `previous`. It never throws. */
export function parse(bytes: Rope, previous?: Tree): Tree {
  return parseItems(PARSER, bytes, previous);
}

function parseItem(text: string, mode: Mode): Parsed {
  if (mode === 'user') {
    const { length } = text;
    const code = { start: 0, end: length, text: copied(text, 0, length) };
    return { kind: 'code', place: 'user', code, length, exit: mode, lookedTo: length };
  }
  if (mode === 'start' || mode === 'definitions' || mode === 'definitions-rest')
    return parseDefinitionsItem(text, mode);
  return mode === 'prologue' ? parsePrologue(text) : parseRulesItem(text, mode);
}
