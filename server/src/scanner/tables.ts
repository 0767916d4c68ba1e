import type { Dfa, Label } from '../automata/dfa';
import type { Positions } from '../automata/positions';
import type { Pattern } from '../spec/pattern';
import type { Rule, Spec } from '../spec/spec';

/**
 * What one start condition matches. Slot `i` stands for the condition's `i`th rule. A table names no rule, so it is
 * shared by conditions with the same patterns and survives every edit that leaves them alone.
 */
export class Table {
  /** By slot; absent for a rule that is broken or too large. */
  readonly expressions: readonly (Positions | undefined)[];
  /** The distinct expressions that can begin at the start of a line, and those that can begin elsewhere. */
  readonly atLineStart: readonly Positions[];
  readonly midLine: readonly Positions[];
  /** Whether every rule has its expression. */
  readonly complete: boolean;
  private readonly patterns: readonly (Pattern | undefined)[];
  private readonly firstSlots = new Map<Positions, number>();
  /** All the slots of an expression that has several. */
  private readonly repeated = new Map<Positions, number[]>();

  constructor(rules: readonly Rule[], all: Scanner['expressions']) {
    const { firstSlots, repeated } = this;
    const patterns = (this.patterns = rules.map(({ pattern }) => pattern));
    const expressions = (this.expressions = rules.map(({ number }) => all[number - 1]));
    let hasAnchors = false;
    for (let slot = 0; slot < rules.length; slot++) {
      const expression = expressions[slot];
      if (!expression) continue;
      const first = firstSlots.get(expression);
      if (first === undefined) firstSlots.set(expression, slot);
      else if (!repeated.get(expression)?.push(slot)) repeated.set(expression, [first, slot]);
      if (patterns[slot]?.anchored) hasAnchors = true;
    }
    const distinct = (this.atLineStart = [...firstSlots.keys()]);
    this.midLine = hasAnchors ? distinct.filter((each) => !patterns[firstSlots.get(each) ?? 0]?.anchored) : distinct;
    this.complete = !expressions.includes(undefined);
  }

  holds(rules: readonly Rule[], all: Scanner['expressions']): boolean {
    const { patterns, expressions } = this;
    if (patterns.length !== rules.length) return false;
    for (let slot = 0; slot < rules.length; slot++)
      if (patterns[slot] !== rules[slot].pattern || expressions[slot] !== all[rules[slot].number - 1]) return false;
    return true;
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
  /** How many are too large. */
  readonly omitted: number;
  /** By condition index. */
  readonly tables: readonly Table[];
}
