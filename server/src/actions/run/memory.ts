// Variables, and how far each can be trusted. A doubt is cast on a key, at a time: it holds for every cell of that key
// which was written earlier. So code that may or may not have run costs one note for each key that it writes.

import { contentOf } from '../data-flow';
import { isLocalKey, type Type } from '../parser/tree';
import { UNKNOWN_TYPE } from '../parser/types';
import type { Slice } from '../slice';
import {
  type Cell,
  converted,
  doubtAsByte,
  doubted,
  exactly,
  ofCharacter,
  type Store,
  UNKNOWN,
  type Value,
} from '../values';

/** Where a value is kept. Without a store we do not know where, though the keys still bound it. */
export interface Place {
  readonly store?: Store;
  readonly slot?: unknown;
  /** Its own key first, then those of what it is part of. */
  readonly keys: readonly string[];
  /** The keys of the objects that hold it. A write to one of them as a whole may change it. */
  readonly within?: readonly string[];
  readonly type?: Type;
  /** Why it may be another place. */
  readonly doubt?: string;
  /** What the cell holds before anything is written to it. */
  readonly initial?: () => Omit<Cell, 'time'>;
}

const LONGEST_TEXT = 100_000;

const shown = (key: string): string => key.replace(/^.*[:*.]/, '');

export class Memory {
  /** Equal whenever the values that outlive an action are. */
  hash = 0;
  /** Why all that is written now is a guess. */
  taint?: string;
  /** When the running action began. */
  actionStart = 0;
  readonly globals: Store = { cells: new Map(), time: 0 };
  readonly extra: Value = { store: { cells: new Map(), time: 0, element: UNKNOWN_TYPE }, offset: 0 };
  /** How each unknown has been guessed so far. */
  readonly guesses = new Map<string, boolean>();
  /** The texts that seem to have been filed with functions of other files, by name. */
  readonly table = new Map<string, string>();
  private clock = 1;
  private atStart = false;
  private returnedAt = 0;
  private calledAt = 0;
  private distrusted: ReadonlyMap<string, string> = new Map();
  private readonly doubts = new Map<string, { time: number; reason: string }>();

  /** Without a slice only local variables and constants are followed. */
  constructor(readonly slice: Slice | undefined) {}

  get now(): number {
    return this.atStart ? 0 : this.clock;
  }

  beginAction(): void {
    this.actionStart = ++this.clock;
    this.taint = undefined;
  }

  /** Notes that the scanner's caller has had its turn. */
  returned(): void {
    this.returnedAt = ++this.clock;
  }

  calledUnseen(): void {
    this.calledAt = Math.max(this.calledAt, ++this.clock);
  }

  doubt(key: string, reason: string): void {
    if (this.slice?.leadsOutside(key)) this.calledUnseen();
    if (this.doubts.get(key)?.time !== Infinity)
      this.doubts.set(this.slice?.canonical(key) ?? key, { time: ++this.clock, reason });
  }

  /** Runs code during which the keys, and with `unseen` all that other files can reach, may change at any time. */
  distrusting<T>(keys: ReadonlySet<string>, unseen: boolean, reason: string, run: () => T): T {
    const { distrusted, calledAt } = this;
    this.distrusted = new Map([
      ...distrusted,
      ...[...keys].map((key) => [this.slice?.canonical(key) ?? key, reason] as const),
    ]);
    if (unseen) this.calledAt = Infinity;
    const result = run();
    this.distrusted = distrusted;
    if (unseen && calledAt < Infinity) this.calledAt = ++this.clock;
    for (const key of keys) this.doubt(key, reason);
    return result;
  }

  /** Notes that a variable's address has been taken. A slice knows that beforehand. */
  escape(key: string): void {
    this.doubts.set(key, { time: Infinity, reason: `the address of ${shown(key)} is passed on` });
  }

  doubtSince(key: string, time: number): string | undefined {
    const canonical = this.slice?.canonical(key) ?? key;
    const doubt = this.doubts.get(canonical);
    return doubt && doubt.time > time ? doubt.reason : this.distrusted.get(canonical);
  }

  /** Works out a value as of before the scan. */
  initially<T>(compute: () => T): T {
    const { atStart, taint } = this;
    [this.atStart, this.taint] = [true, undefined];
    const result = compute();
    [this.atStart, this.taint] = [atStart, taint];
    return result;
  }

  cellAt({ store, slot, initial }: Place): Cell | undefined {
    const known = store?.cells.get(slot);
    if (known || !store) return known;
    const { text, time, length = Infinity } = store;
    if (typeof slot === 'number') {
      if (slot < 0 || slot >= length) return undefined;
      if (text !== undefined && slot < text.length)
        return { value: converted(ofCharacter(text.charCodeAt(slot)), store.element ?? CHAR), time };
      if (text !== undefined && !store.zeroed)
        return slot === text.length && store.terminated !== false ? { value: exactly(0), time } : undefined;
    }
    const cell = { ...(initial?.() ?? { value: UNKNOWN }), time };
    store.cells.set(slot, cell);
    return cell;
  }

  read(place: Place): Value {
    const cell = this.cellAt(place);
    return cell ? doubted(cell.value, this.doubtOf(place, cell)) : UNKNOWN;
  }

  doubtOf({ store, keys, within = [], doubt }: Place, { time, value }: Cell): string | undefined {
    let reason = doubt ?? store?.spoiled;
    if (store?.constant || this.atStart) return reason;
    for (let i = 0; !reason && i < keys.length; i++)
      reason = this.doubtSince(keys[i], time) ?? this.exposure(keys[i], time, value);
    for (const key of within) reason ??= this.doubtSince(key, time);
    return reason;
  }

  write({ store, slot, keys, doubt }: Place, written: Value, members?: Store): void {
    // Other objects may be this one under another name.
    if (!store || store.constant || doubt || keys[0][0] === '.')
      this.doubt(keys[0], doubt ?? `${shown(keys[0])} is changed through a pointer that is not followed`);
    if (!store || store.constant) return;
    const value = doubted(written, doubt ?? this.taint);
    if (!isLocalKey(keys[0])) this.hash ^= hashOf(keys[0], store.cells.get(slot)?.value) ^ hashOf(keys[0], value);
    store.cells.set(slot, { value, time: ++this.clock, members });
  }

  /** The characters that a pointer leads to, up to a zero or to `most`. `key` is that of the pointer. */
  textAt(
    { store, offset, doubt }: Value,
    key: string,
    most = LONGEST_TEXT,
  ): { text: string; doubt?: string } | undefined {
    if (!store || offset === undefined) return undefined;
    const keys = [contentOf(key)];
    const { text, time, cells } = store;
    if (
      text !== undefined &&
      cells.size === 0 &&
      offset >= 0 &&
      offset <= text.length &&
      (store.terminated !== false || offset + most <= text.length)
    )
      return {
        text: text.slice(offset, offset + most).split('\0', 1)[0],
        doubt: this.doubtOf({ store, keys, doubt }, { time, value: UNKNOWN }),
      };
    const result = { text: '', doubt };
    while (result.text.length < most) {
      const char = this.read({
        store,
        slot: offset + result.text.length,
        keys,
        initial: store.zeroed ? () => ({ value: exactly(0) }) : undefined,
      });
      if (char.number === undefined) return undefined;
      result.doubt ??= doubtAsByte(char);
      if (char.number === 0) break;
      result.text += String.fromCharCode(char.number & 255);
    }
    return result;
  }

  private exposure(key: string, time: number, value: Value): string | undefined {
    const { slice } = this;
    if (!slice) return isLocalKey(key.replace(/^\*/, '')) ? undefined : `${shown(key)} differs from match to match`;
    if (slice.hasEscaped(key)) return `the address of ${shown(key)} is passed on`;
    const exposure = slice.exposureOf(key);
    if (exposure === 'other files')
      return time === 0 || time < this.returnedAt || time < this.calledAt
        ? `other files may change ${shown(key)}`
        : undefined;
    if (exposure === 'private' || time > this.returnedAt) return undefined;
    const constant = slice.outsideWrites.get(slice.canonical(key));
    return constant !== undefined && constant === value.number
      ? undefined
      : `${shown(key)} may be changed between two tokens`;
  }
}

const CHAR: Type = { kind: 'char' };

function hashOf(key: string, value: Value | undefined): number {
  if (!value) return 0;
  let hash = (value.number ?? value.offset ?? -1) + 2;
  for (const text of [key, value.symbol ?? ''])
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export function textValue(text: string, time: number, constant: boolean): Value {
  return { store: { cells: new Map(), time, text, constant }, offset: 0 };
}
