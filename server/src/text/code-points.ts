import { indexAt } from './span';

export const LAST_CODE_POINT = 0x10ffff;

/** An immutable set of code points. */
export class CodePoints {
  static readonly EMPTY = new CodePoints([]);
  static readonly ALL = new CodePoints([0, LAST_CODE_POINT + 1]);

  private text?: string;

  /** `bounds` ascend strictly. A range begins at each even one, and ends just before the next. */
  constructor(readonly bounds: readonly number[]) {}

  /** Both ends are members. */
  static range(low: number, high = low): CodePoints {
    return low > high ? CodePoints.EMPTY : new CodePoints([low, high + 1]);
  }

  static unionOf(sets: readonly CodePoints[]): CodePoints {
    if (sets.length < 2) return sets[0] ?? CodePoints.EMPTY;
    const half = sets.length >> 1;
    return CodePoints.unionOf(sets.slice(0, half)).union(CodePoints.unionOf(sets.slice(half)));
  }

  /** Equal for equal sets. */
  get key(): string {
    return (this.text ??= this.bounds.join());
  }

  get size(): number {
    return this.bounds.reduce((size, bound, i) => size + (i % 2 === 0 ? -bound : bound), 0);
  }

  has(code: number): boolean {
    return indexAt(this.bounds, code) % 2 === 0;
  }

  union(other: CodePoints): CodePoints {
    return this.combined(other, (a, b) => a || b);
  }

  intersection(other: CodePoints): CodePoints {
    return this.combined(other, (a, b) => a && b);
  }

  minus(other: CodePoints): CodePoints {
    return this.combined(other, (a, b) => a && !b);
  }

  symmetricDifference(other: CodePoints): CodePoints {
    return this.combined(other, (a, b) => a !== b);
  }

  private combined({ bounds: theirs }: CodePoints, keeps: (inThis: boolean, inOther: boolean) => boolean): CodePoints {
    const ours = this.bounds;
    const bounds: number[] = [];
    for (let i = 0, j = 0; i < ours.length || j < theirs.length;) {
      const bound = Math.min(ours[i] ?? Infinity, theirs[j] ?? Infinity);
      if (ours[i] === bound) i++;
      if (theirs[j] === bound) j++;
      if (keeps(i % 2 === 1, j % 2 === 1) !== (bounds.length % 2 === 1)) bounds.push(bound);
    }
    return new CodePoints(bounds);
  }
}
