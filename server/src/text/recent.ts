/**
 * A cache that forgets what has not been asked for lately. Entries live for at least one whole round, so work on the
 * current text is never evicted, and memory stays within a small multiple of what one round uses.
 */
export class Recent<K, V> {
  private current = new Map<K, V>();
  private previous = new Map<K, V>();
  private rounds = 0;

  /** `lifetime` is the number of rounds between evictions. */
  constructor(private readonly lifetime = 16) {}

  get(key: K): V | undefined {
    let value = this.current.get(key);
    if (value === undefined && (value = this.previous.get(key)) !== undefined) this.current.set(key, value);
    return value;
  }

  set(key: K, value: V): V {
    this.current.set(key, value);
    return value;
  }

  nextRound(): void {
    if (++this.rounds % this.lifetime !== 0) return;
    this.previous = this.current;
    this.current = new Map();
  }
}
