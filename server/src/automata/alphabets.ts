// Byte classes, kept per DFA state instead of per scanner. A state's classes come from its own positions alone, so an
// edit that splits a class elsewhere leaves its moves valid, and a typical state has 3 classes to try instead of 85.

import { ByteSet } from './byte-set';
import { IntLists } from './int-lists';
import { BY_READABILITY } from './readable';

/** The byte sets in use, each in a numbered row, and the partitions of all bytes that groups of rows induce. */
export class Alphabets {
  /** `members[256 * row + byte]` is 1 or 0. */
  members: Uint8Array = new Uint8Array(256 * 16);
  /** `classOf[256 * alphabet + byte]` is the byte's class. Classes are numbered from the most readable. */
  classOf: Uint8Array = new Uint8Array(256 * 16);
  /** For each alphabet, the most readable byte of each class. Alphabet 0 has one class. */
  readonly samples: number[][] = [];
  private readonly rows = new Map<ByteSet, number>();
  /** A row's members or, if those are fewer, its non-members: both split classes alike. */
  private readonly splitters: number[][] = [];
  private readonly groups = new IntLists();
  private readonly block = new Int32Array(256);

  constructor() {
    this.partition(new Int32Array(0), 0);
  }

  rowOf(set: ByteSet): number {
    let row = this.rows.get(set);
    if (row !== undefined) return row;
    this.rows.set(set, (row = this.rows.size));
    const members = (this.members = withRows(this.members, row + 1));
    const bytes = set.members();
    for (const byte of bytes) members[256 * row + byte] = 1;
    this.splitters.push(set.size <= 128 ? bytes : ByteSet.ALL.minus(set).members());
    return row;
  }

  /** The coarsest partition that no given row cuts across. The rows must be ascending. */
  alphabetOf(rows: Int32Array, length: number): number {
    const alphabet = this.groups.intern(rows, length);
    if (alphabet === this.samples.length) this.partition(rows, length);
    return alphabet;
  }

  private partition(rows: Int32Array, length: number): void {
    const block = this.block.fill(0);
    const splitInto = [0];
    for (let i = 0; i < length; i++) {
      const firstNew = splitInto.length;
      const splitter = this.splitters[rows[i]];
      for (let k = 0; k < splitter.length; k++) {
        const byte = splitter[k];
        const old = block[byte];
        if (splitInto[old] < firstNew) splitInto[old] = splitInto.push(0) - 1;
        block[byte] = splitInto[old];
      }
    }

    const base = 256 * this.samples.length;
    const classOf = (this.classOf = withRows(this.classOf, this.samples.length + 1));
    const classOfBlock = splitInto.fill(-1);
    const samples: number[] = [];
    for (let i = 0; i < 256; i++) {
      const byte = BY_READABILITY[i];
      const own = block[byte];
      let index = classOfBlock[own];
      if (index < 0) index = classOfBlock[own] = samples.push(byte) - 1;
      classOf[base + byte] = index;
    }
    this.samples.push(samples);
  }
}

function withRows(table: Uint8Array, rows: number): Uint8Array {
  if (256 * rows <= table.length) return table;
  const larger = new Uint8Array(4 * table.length);
  larger.set(table);
  return larger;
}
