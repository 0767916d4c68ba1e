/**
 * What a spec may use beyond the constructs that are modelled exactly. Each spec gets only a few, since one early guess
 * would otherwise excuse every token.
 */
export const EXTRAS = [
  'integer types',
  'plain chars',
  'pointers',
  'records',
  'addresses passed on',
  'library',
  'hidden functions',
  'externs',
  'caller',
  'build switches',
  'goto',
  'text writes',
  'stale text',
  'long loops',
  'extensions',
] as const;

type Extra = (typeof EXTRAS)[number];

/** One way to go on: its weight, which is 0 or false where it does not apply, and its text. */
export type Production = readonly [number | false, () => string];

/** The seeded choices that make one spec. */
export class Dice {
  private readonly extras = new Set<Extra>();
  private readonly favourites: number[] = [];
  private names = 0;
  /** Whether actions may change the course of the scan. Where they do not, a doubt costs one token and not the rest. */
  readonly steers: boolean;

  constructor(
    private state: number,
    extras: number,
  ) {
    while (this.extras.size < extras) this.extras.add(EXTRAS[this.below(EXTRAS.length)]);
    this.steers = extras === 0 || this.oneIn(2);
  }

  has(extra: Extra): boolean {
    return this.extras.has(extra);
  }

  below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) % limit;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  /** Each spec has favourites, so that what one action writes is often what another reads. */
  pick<T>(...choices: T[]): T {
    const { length } = choices;
    return choices[this.oneIn(2) ? (this.favourites[length] ??= this.below(length)) : this.below(length)];
  }

  derive(...productions: Production[]): string {
    let left = this.below(productions.reduce((sum, [weight]) => sum + Number(weight), 0));
    return productions.find(([weight]) => (left -= Number(weight)) < 0)[1]();
  }

  fresh(stem: string): string {
    return `${stem}${++this.names}`;
  }
}
