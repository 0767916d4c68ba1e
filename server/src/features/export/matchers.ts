// The two ways to write a DFA as TypeScript. Each defines `move(state, byte)`, which gives the next state or -1.

import { ByteSet } from '../../automata/byte-set';
import { type Dense, denseGraph } from '../../automata/dense';
import { rangesOf } from './diagrams';

export function numbers(type: string, values: ArrayLike<number>): string {
  const lines = [];
  for (let i = 0; i < values.length; i += 24)
    lines.push(`  ${Array.prototype.slice.call(values, i, i + 24).join(', ')},\n`);
  return `new ${type}([\n${lines.join('')}])`;
}

export function tableMatcher({ size, classes, next }: Dense): string {
  const width = classes.length;
  const rows = new Map<string, number>();
  const cells: number[] = [];
  const rowOf = Array.from({ length: size }, (_, state) => {
    const row = next.subarray(state * width, (state + 1) * width);
    const key = row.join();
    if (!rows.has(key)) rows.set(key, cells.push(...row) / width - 1);
    return rows.get(key) ?? 0;
  });
  const type = size < 0x8000 ? 'Int16Array' : 'Int32Array';
  return `// Bytes that behave alike share a column, and states with the same moves share a row.
const COLUMN = ${numbers(
    'Uint8Array',
    ByteSet.ALL.members().map((byte) => classes.findIndex((set) => set.has(byte))),
  )};
const ROW = ${numbers(type, rowOf)};
const MOVES = ${numbers(type, cells)};

function move(state: number, byte: number): number {
  return MOVES[ROW[state] * ${width} + COLUMN[byte]];
}`;
}

export function directMatcher(dense: Dense): string {
  const graph = denseGraph(dense);
  const test = ([low, high]: [number, number]): string =>
    low === high ? `byte === ${low}` : `(byte >= ${low} && byte <= ${high})`;
  const cases = Array.from({ length: graph.size }, (_, state) => {
    const moves = graph
      .edges(state)
      .map(({ set = ByteSet.EMPTY, to }) => `      if (${rangesOf(set).map(test).join(' || ')}) return ${to};\n`);
    return moves.length === 0 ? '' : `    case ${state}:\n${moves.join('')}      break;\n`;
  });
  return `function move(state: number, byte: number): number {
  switch (state) {
${cases.join('')}  }
  return -1;
}`;
}
