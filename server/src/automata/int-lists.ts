/** `array`, or a larger copy of it with room for `length` elements. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  // Room that is never written costs nothing, while each copy touches fresh memory.
  const larger = new Int32Array(Math.max(length, (array.length < 1 << 20 ? 4 : 2) * array.length));
  larger.set(array);
  return larger;
}

/** Sorts the first `length` elements. Lists here are short and nearly sorted, where insertion beats the library. */
export function sortPrefix(array: Int32Array, length: number): void {
  if (length > 48) {
    array.subarray(0, length).sort();
    return;
  }
  for (let i = 1; i < length; i++) {
    const value = array[i];
    let j = i;
    for (; j > 0 && array[j - 1] > value; j--) array[j] = array[j - 1];
    array[j] = value;
  }
}

/** A pool past this size takes one leap, because copying it later would hold up the server for tens of milliseconds. */
const LARGE_POOL = 200_000;

/**
 * Interns lists of integers in one flat pool. Ids count from 0, and the empty list is 0. The arrays begin at sizes that
 * make them grow at other ids than each other and the DFA's tables do, so that no single step pauses for long.
 */
export class IntLists {
  /** List `id` is `pool[bounds[id]]` up to `pool[bounds[id + 1]]`. Both arrays are replaced as they grow. */
  pool: Int32Array = new Int32Array(256);
  bounds: Int32Array = new Int32Array(112);
  count = 0;
  private hashes: Int32Array = new Int32Array(112);
  /** Open addressing; a slot holds an id plus one. */
  private slots = new Int32Array(256);

  constructor() {
    this.intern(this.pool, 0);
  }

  get cells(): number {
    return this.bounds[this.count];
  }

  list(id: number): Int32Array {
    return this.pool.subarray(this.bounds[id], this.bounds[id + 1]);
  }

  /** The id of the first `length` values. It equals the earlier `count` exactly when the list is new. */
  intern(values: Int32Array, length: number): number {
    let hash = length;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ values[i], 0x9e3779b1) ^ (hash >>> 15);
    hash ^= hash >>> 16;

    const { slots, pool, bounds, hashes } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      const start = bounds[id];
      if (hashes[id] !== hash || bounds[id + 1] - start !== length) continue;
      let i = 0;
      while (i < length && pool[start + i] === values[i]) i++;
      if (i === length) return id;
    }
    slots[slot] = this.count + 1;
    return this.append(values, length, hash);
  }

  private append(values: Int32Array, length: number, hash: number): number {
    const id = this.count++;
    const start = this.bounds[id];
    if (start + length > this.pool.length)
      this.pool = withRoom(this.pool, Math.max(start + length, start > LARGE_POOL ? 64 * LARGE_POOL : 0));
    if (id + 2 > this.bounds.length)
      [this.bounds, this.hashes] = [withRoom(this.bounds, id + 2), withRoom(this.hashes, id + 2)];
    const { pool } = this;
    for (let i = 0; i < length; i++) pool[start + i] = values[i];
    this.bounds[id + 1] = start + length;
    this.hashes[id] = hash;
    if (2 * this.count > this.slots.length) this.rehash();
    return id;
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    const mask = slots.length - 1;
    for (let id = 0; id < this.count; id++) {
      let slot = this.hashes[id] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
  }
}
