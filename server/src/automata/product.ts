import { DEAD, type Dfa } from './dfa';
import { BY_READABILITY } from './readable';

export interface Pair {
  readonly left: number;
  readonly right: number;
  /** The shortest and most readable text that leads here. */
  readonly text: string;
}

/**
 * Every pair of states that one non-empty text leads to from two starts, breadth first. The pairs after a single byte are
 * kept apart from the rest, and include the one in which both are dead.
 */
export function* productOf(dfa: Dfa, left: number, right: number): Generator<Pair, void> {
  const samples = new Map<number, readonly number[]>();
  const bytesFrom = (pair: Pair): readonly number[] => {
    const own = dfa.samplesOf(pair.left);
    dfa.samplesOf(pair.right);
    const [a, b] = [dfa.alphabet[pair.left], dfa.alphabet[pair.right]];
    if (a === b) return own;
    let bytes = samples.get(a * 2 ** 26 + b);
    if (!bytes) {
      const { classOf } = dfa.nfa.alphabets;
      const classes = new Set<number>();
      bytes = [...BY_READABILITY].filter(
        (byte) => classes.size < classes.add(256 * classOf[256 * a + byte] + classOf[256 * b + byte]).size,
      );
      samples.set(a * 2 ** 26 + b, bytes);
    }
    return bytes;
  };

  const seen = new Set<number>();
  for (let level: Pair[] = [{ left, right, text: '' }]; level.length > 0;) {
    const next: Pair[] = [];
    for (const from of level) {
      for (const byte of bytesFrom(from)) {
        const [a, b] = [dfa.step(from.left, byte), dfa.step(from.right, byte)];
        if (from.text !== '' && ((a === DEAD && b === DEAD) || seen.size === seen.add(a * 2 ** 26 + b).size)) continue;
        const pair = { left: a, right: b, text: from.text + String.fromCharCode(byte) };
        next.push(pair);
        yield pair;
      }
    }
    level = next;
  }
}
