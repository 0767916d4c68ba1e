import type { Dfa, Label } from '../automata/dfa';
import type { Positions } from '../automata/positions';
import type { Spec } from '../spec/spec';

/**
 * What one start condition matches. Slot `i` stands for the condition's `i`th rule. A table names no rule, so it is
 * shared by conditions with the same patterns and survives every edit that leaves them alone.
 */
export class Table {
  /** The distinct expressions that can begin at the start of a line, and those that can begin elsewhere. */
  readonly atLineStart: readonly Positions[];
  readonly midLine: readonly Positions[];
  private readonly slots = new Map<Positions, number[]>();

  constructor(
    /** By slot; absent for a rule that is broken or too large. */
    readonly expressions: readonly (Positions | undefined)[],
    isAnchored: (slot: number) => boolean,
  ) {
    const midLine: Positions[] = [];
    expressions.forEach((expression, slot) => {
      if (!expression || this.slots.get(expression)?.push(slot)) return;
      this.slots.set(expression, [slot]);
      if (!isAnchored(slot)) midLine.push(expression);
    });
    this.atLineStart = [...this.slots.keys()];
    this.midLine = midLine.length === this.slots.size ? this.atLineStart : midLine;
  }

  get complete(): boolean {
    return !this.expressions.includes(undefined);
  }

  entry(atLineStart: boolean): readonly Positions[] {
    return atLineStart ? this.atLineStart : this.midLine;
  }

  slotsOf(expression: Positions): readonly number[] {
    return this.slots.get(expression) ?? [];
  }

  /** The slots that accept, by priority. */
  accepting({ accepts }: Pick<Label, 'accepts'>): readonly number[] {
    if (accepts.length === 1) return this.slotsOf(accepts[0]);
    const slots: number[] = [];
    for (const expression of accepts) for (const slot of this.slotsOf(expression)) slots.push(slot);
    return slots.sort((a, b) => a - b);
  }
}

/** A spec with its automata: all that scanning needs. */
export interface Scanner {
  readonly spec: Spec;
  readonly dfa: Dfa;
  /** By rule index; absent for a rule that is broken or too large. */
  readonly expressions: readonly (Positions | undefined)[];
  /** By condition index. */
  readonly tables: readonly Table[];
}
