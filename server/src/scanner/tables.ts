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
  /** Whether every rule has its expression. */
  readonly complete: boolean;
  private readonly firstSlots = new Map<Positions, number>();
  /** All the slots of an expression that has several. */
  private readonly repeated = new Map<Positions, number[]>();

  constructor(
    /** By slot; absent for a rule that is broken or too large. */
    readonly expressions: readonly (Positions | undefined)[],
    isAnchored: (slot: number) => boolean,
  ) {
    const midLine: Positions[] = [];
    for (let slot = 0; slot < expressions.length; slot++) {
      const expression = expressions[slot];
      if (!expression) continue;
      const first = this.firstSlots.get(expression);
      if (first === undefined) this.firstSlots.set(expression, slot);
      else if (!this.repeated.get(expression)?.push(slot)) this.repeated.set(expression, [first, slot]);
      if (first === undefined && !isAnchored(slot)) midLine.push(expression);
    }
    this.midLine = midLine;
    this.atLineStart = midLine.length === this.firstSlots.size ? midLine : [...this.firstSlots.keys()];
    this.complete = !expressions.includes(undefined);
  }

  entry(atLineStart: boolean): readonly Positions[] {
    return atLineStart ? this.atLineStart : this.midLine;
  }

  slotsOf(expression: Positions): readonly number[] {
    const first = this.firstSlots.get(expression);
    return first === undefined ? [] : (this.repeated.get(expression) ?? [first]);
  }

  /** The slots that accept, by priority. */
  accepting({ accepts }: Label): readonly number[] {
    return accepts.flatMap((expression) => this.slotsOf(expression)).sort((a, b) => a - b);
  }

  /** The first of those, or -1. */
  winner({ accepts }: Label): number {
    let best = -1;
    for (let i = 0; i < accepts.length; i++) {
      const slot = this.firstSlots.get(accepts[i]) ?? -1;
      if (slot >= 0 && (best < 0 || slot < best)) best = slot;
    }
    return best;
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
