import { ByteSet } from '../automata/byte-set';
import { DEAD, type Dfa } from '../automata/dfa';
import type { Positions } from '../automata/positions';
import { mostReadable } from '../automata/readable';
import type { Scanner, Table } from '../scanner/tables';
import type { Condition } from '../spec/spec';
import type { Shown } from './standings';

/** The input that no rule of a condition takes. */
export interface Gap {
  /** The bytes that no rule matches on their own. Each goes to the default rule unless a longer match begins with it. */
  readonly bytes: ByteSet;
  readonly shown: Shown;
}

const known = new WeakMap<Table, { alphabet: ByteSet; gap?: Gap }>();

/** It takes one step of the DFA, so it is decided even when the budget is not enough for the rest. */
export function gapOf({ spec, dfa, tables }: Scanner, { index }: Condition): Gap | undefined {
  const table = tables[index];
  const alphabet = spec.alphabet.symbols;
  if (known.get(table)?.alphabet !== alphabet) known.set(table, { alphabet, gap: findGap(dfa, table, alphabet) });
  return known.get(table)?.gap;
}

function findGap(dfa: Dfa, table: Table, alphabet: ByteSet): Gap | undefined {
  const start = dfa.start(table.midLine);
  if (dfa.samplesOf(start).every((byte) => dfa.label(dfa.step(start, byte)).accepts.length > 0)) return undefined;
  const midLine = unmatched(dfa, table.midLine, alphabet);
  if (midLine.alone.size === 0) return undefined;
  const atLineStart = table.midLine === table.atLineStart ? midLine : unmatched(dfa, table.atLineStart, alphabet);
  const { alone, always } = atLineStart.alone.size > 0 ? atLineStart : midLine;
  const byte = [always, alone]
    .filter(({ size }) => size > 0)
    .map(mostReadable)
    .reduce((a, b) => (a >= 128 && b < 128 ? b : a));
  // A lone high byte is no text. If é begins with this one and no rule begins with it, the whole letter shows the same.
  const text = byte === 0xc3 && always.has(byte) ? '\xc3\xa9' : String.fromCharCode(byte);
  return { bytes: midLine.alone, shown: { text, midLine: atLineStart.alone.size === 0 } };
}

function unmatched(dfa: Dfa, entry: readonly Positions[], alphabet: ByteSet): { alone: ByteSet; always: ByteSet } {
  const start = dfa.start(entry);
  const alone: number[] = [];
  const always: number[] = [];
  for (let byte = 0; byte < alphabet.size; byte++) {
    const state = dfa.step(start, byte);
    if (dfa.accepting[state] === 0) alone.push(byte);
    if (state === DEAD) always.push(byte);
  }
  return { alone: ByteSet.of(alone), always: ByteSet.of(always) };
}
