/** An immutable set of bytes. Sets are interned: two with the same members are the same object. */
export class ByteSet {
  private static readonly interned = new Map<string, ByteSet>();
  private static readonly singles = new Array<ByteSet | undefined>(256);
  static readonly EMPTY = ByteSet.range(1, 0);
  static readonly ALL = ByteSet.range(0, 255);

  readonly size: number;

  private constructor(
    readonly id: number,
    /** Sixteen members to a word. */
    private readonly words: readonly number[],
  ) {
    let size = 0;
    for (const word of words) for (let rest = word; rest; rest &= rest - 1) size++;
    this.size = size;
  }

  private static intern(words: number[]): ByteSet {
    const key = String.fromCharCode(...words);
    let set = ByteSet.interned.get(key);
    if (!set) ByteSet.interned.set(key, (set = new ByteSet(ByteSet.interned.size, words)));
    return set;
  }

  static single(byte: number): ByteSet {
    return (ByteSet.singles[byte] ??= ByteSet.range(byte, byte));
  }

  static range(low: number, high: number): ByteSet {
    const words = new Array<number>(16).fill(0);
    for (let byte = low; byte <= high; byte++) words[byte >> 4] |= 1 << (byte & 15);
    return ByteSet.intern(words);
  }

  static of(bytes: Iterable<number>): ByteSet {
    const words = new Array<number>(16).fill(0);
    for (const byte of bytes) words[byte >> 4] |= 1 << (byte & 15);
    return ByteSet.intern(words);
  }

  static unionOf(sets: Iterable<ByteSet>): ByteSet {
    const words = new Array<number>(16).fill(0);
    for (const set of sets) for (let i = 0; i < 16; i++) words[i] |= set.words[i];
    return ByteSet.intern(words);
  }

  has(byte: number): boolean {
    return (this.words[byte >> 4] & (1 << (byte & 15))) !== 0;
  }

  minus(other: ByteSet): ByteSet {
    return other.size === 0 ? this : ByteSet.intern(this.words.map((word, i) => word & ~other.words[i]));
  }

  contains(other: ByteSet): boolean {
    return other.words.every((word, i) => (word & ~this.words[i]) === 0);
  }

  /** In ascending order. */
  members(): number[] {
    const members = [];
    for (let i = 0; i < 16; i++) {
      for (let rest = this.words[i]; rest; rest &= rest - 1) members.push(16 * i + 31 - Math.clz32(rest & -rest));
    }
    return members;
  }
}

export const WHITE_SPACE = ByteSet.of([9, 10, 11, 12, 13, 32]);
