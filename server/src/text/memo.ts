// Results that last as long as the object that they were worked out from.

interface Entry {
  readonly owner: object;
  value: unknown;
  readonly next: Entry | undefined;
}

/** A subclass's fields go onto the object that is given. */
class Given extends Object {
  constructor(key: object) {
    super();
    return key;
  }
}

/** The field is private, so copying, comparing or printing the key never shows it. */
class Entries extends Given {
  #first: Entry | undefined;

  static find(key: object, owner: object): Entry | undefined {
    let entry = #first in key ? key.#first : undefined;
    while (entry && entry.owner !== owner) entry = entry.next;
    return entry;
  }

  static add(key: object, owner: object, value: unknown): void {
    const entries = #first in key ? key : new Entries(key);
    entries.#first = { owner, value, next: entries.#first };
  }
}

/**
 * Takes the place of a `WeakMap` that lives as long as the process, and keeps each value on its key. Such a map can keep
 * the values of all its dead keys through a collection, after which the engine lets the heap grow to several times that
 * size. A table that can die before its keys must be a `WeakMap`, since these values would stay on the keys.
 */
export class Attached<K extends object, V> {
  get(key: K): V | undefined {
    return Entries.find(key, this)?.value as V | undefined;
  }

  has(key: K): boolean {
    return Entries.find(key, this) !== undefined;
  }

  set(key: K, value: V): void {
    const entry = Entries.find(key, this);
    if (entry) entry.value = value;
    else Entries.add(key, this, value);
  }
}

/** Remembers a function's result for as long as its argument lives. A function that is made at run time needs a `WeakMap`. */
export function memoized<K extends object, V>(
  compute: (key: K) => V,
  results: Attached<K, V> = new Attached(),
): (key: K) => V {
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(key)));
    return result as V;
  };
}
