import { ByteSet } from '../automata/byte-set';
import { DEAD, type Dfa, type Label } from '../automata/dfa';
import type { Positions } from '../automata/positions';
import { mostReadable } from '../automata/readable';
import type { Scanner, Table } from '../scanner/tables';
import type { Alphabet } from '../spec/alphabet';
import { type Condition, takesEmptyMatches } from '../spec/spec';
import { isAscii } from '../text/codec';
import { Attached } from '../text/memo';
import type { Shown } from './standings';

/** The input that no rule of a condition takes. */
export interface Gap {
  /** The codes of the characters that no rule matches on their own. Each is unmatched unless a longer match begins with it. */
  readonly codes: readonly string[];
  /** Their first symbols. */
  readonly bytes: ByteSet;
  readonly shown: Shown;
}

/** An empty match is taken before a character that no rule matches on its own, if nothing longer follows. */
export interface EmptyMatch {
  readonly label: Label;
  readonly shown: Shown;
}

interface Unmatched {
  readonly alone: readonly string[];
  /** Those with which no match begins. */
  readonly always: readonly string[];
}

const NONE: Unmatched = { alone: [], always: [] };
const known = new Attached<Table, { alphabet: Alphabet; takesEmpty: boolean; gap?: Gap }>();

/** It takes one step of the DFA, so it is decided even when the budget is not enough for the rest. */
export function gapOf({ spec, dfa, tables }: Scanner, { index }: Condition): Gap | undefined {
  const table = tables[index];
  const { alphabet } = spec;
  const takesEmpty = takesEmptyMatches(spec);
  let entry = known.get(table);
  if (entry?.alphabet !== alphabet || entry.takesEmpty !== takesEmpty)
    known.set(table, (entry = { alphabet, takesEmpty, gap: findGap(dfa, table, alphabet, takesEmpty) }));
  return entry.gap;
}

/** The empty matches that can be taken, at the start of a line and then elsewhere. */
export function emptyMatchesOf({ spec, dfa, tables }: Scanner, { index }: Condition): EmptyMatch[] {
  const table = tables[index];
  if (!takesEmptyMatches(spec) || !table.atLineStart.some(({ nullable }) => nullable)) return [];
  return (table.midLine === table.atLineStart ? [false] : [false, true]).flatMap((midLine) => {
    const start = dfa.start(table.entry(!midLine));
    const next = dfa.accepting[start] ? unmatched(dfa, start, spec.alphabet) : NONE;
    if (next.alone.length === 0) return [];
    return { label: dfa.label(start), shown: { text: '', midLine, before: plainest(next, spec.alphabet) } };
  });
}

function findGap(dfa: Dfa, table: Table, alphabet: Alphabet, takesEmpty: boolean): Gap | undefined {
  const from = (entry: readonly Positions[]): Unmatched => {
    const start = dfa.start(entry);
    return takesEmpty && dfa.accepting[start] ? NONE : unmatched(dfa, start, alphabet);
  };
  const midLine = from(table.midLine);
  if (midLine.alone.length === 0) return undefined;
  const atLineStart = table.midLine === table.atLineStart ? midLine : from(table.atLineStart);
  const isMidLine = atLineStart.alone.length === 0;
  return {
    codes: midLine.alone,
    bytes: firstSymbols(midLine.alone),
    shown: { text: plainest(isMidLine ? midLine : atLineStart, alphabet), midLine: isMidLine },
  };
}

function unmatched(dfa: Dfa, start: number, { codes }: Alphabet): Unmatched {
  if (dfa.samplesOf(start).every((byte) => dfa.label(dfa.step(start, byte)).accepts.length > 0)) return NONE;
  const alone = codes.filter((code) => dfa.label(dfa.run(start, code)).accepts.length === 0);
  return { alone, always: alone.filter((code) => dfa.run(start, code) === DEAD) };
}

const firstSymbols = (codes: readonly string[]): ByteSet => ByteSet.of(codes.map((code) => code.charCodeAt(0)));

function plainest({ alone, always }: Unmatched, alphabet: Alphabet): string {
  const code = [always, alone]
    .filter(({ length }) => length > 0)
    .map((codes) => {
      const symbol = mostReadable(firstSymbols(codes));
      return codes.find((each) => each.charCodeAt(0) === symbol) ?? '';
    })
    .reduce((a, b) => (!isAscii(a) && isAscii(b) ? b : a));
  // A lone high byte is no text. If é begins with this one and no rule begins with it, the whole letter shows the same.
  return alphabet.unit === 'byte' && code === '\xc3' && always.includes(code) ? '\xc3\xa9' : alphabet.spell(code);
}
