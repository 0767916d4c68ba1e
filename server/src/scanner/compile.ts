import { Dfa } from '../automata/dfa';
import { evict } from '../automata/evict';
import { type Positions, positionsOf } from '../automata/positions';
import { regexKey } from '../automata/regex';
import { differenceOf } from '../spec/difference';
import { lowerRule, regexSize } from '../spec/lower';
import type { Pattern } from '../spec/pattern';
import type { Rule, Spec } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { Attached } from '../text/memo';
import { Recent } from '../text/recent';
import type { Task } from '../text/task';
import { type Scanner, Table } from './tables';

/** In 32-bit words: below the first nothing is evicted, and above the second everything is. */
const SMALL_DFA = 500_000;
export const LARGE_DFA = 24_000_000;

const keys = new Attached<Pattern, string>();

/** What is left of the limits on all rules together, and how many patterns did not fit. */
interface Room {
  size: number;
  edges: number;
  omitted: number;
}

/** Turns successive versions of a spec into scanners that share whatever has not changed. */
export class Compiler {
  private dfa = new Dfa();
  /** The DFA's size when it last held only states in use. */
  private liveWords = 0;
  private readonly compiled = new Recent<string, { readonly expression?: Positions }>();
  private last?: Scanner;
  /** How many expressions were compiled, as opposed to found in the cache. */
  compilations = 0;

  get expansions(): number {
    return this.dfa.expansions;
  }

  *compile(spec: Spec): Task<Scanner> {
    const { last } = this;
    const isSame =
      last?.spec.conditions.length === spec.conditions.length &&
      last.spec.rules.length === spec.rules.length &&
      differenceOf(last.spec.rules, spec.rules).patterns.length === 0;
    const { expressions, omitted } = isSame ? last : yield* this.expressionsOf(spec.rules);
    const tables = isSame ? last.tables : tablesOf(spec, expressions, last?.tables ?? []);
    this.evictIfGrown(expressions);
    return (this.last = { spec, dfa: this.dfa, expressions, omitted, tables });
  }

  /** Tells that the DFA now holds what the spec needs, so that later growth can be told from it. */
  settle(): void {
    this.liveWords ||= this.dfa.words;
  }

  private *expressionsOf(rules: readonly Rule[]): Task<Pick<Scanner, 'expressions' | 'omitted'>> {
    this.compiled.nextRound();
    const expressions: (Positions | undefined)[] = [];
    const room = { size: LIMITS.totalRegexSize, edges: LIMITS.totalFollowEdges, omitted: 0 };
    for (this.compileSome(rules, expressions, room); expressions.length < rules.length; yield)
      this.compileSome(rules, expressions, room);
    return { expressions, omitted: room.omitted };
  }

  /** Goes on until a few expressions have been compiled, as opposed to found. */
  private compileSome(rules: readonly Rule[], expressions: (Positions | undefined)[], room: Room): void {
    for (const pause = this.compilations + 8; this.compilations < pause && expressions.length < rules.length;) {
      const { pattern } = rules[expressions.length];
      const size = pattern ? regexSize(pattern) : 0;
      const fits = pattern && size <= LIMITS.regexSize && size <= room.size && room.edges >= 0;
      const expression = fits
        ? (this.compiled.get(keys.get(pattern) ?? '') ?? this.add(pattern)).expression
        : undefined;
      expressions.push(expression);
      if (pattern && !expression) room.omitted++;
      if (fits) room.size -= size;
      if (fits) room.edges -= expression ? expression.edges.length >> 1 : LIMITS.followEdges;
    }
  }

  private add(pattern: Pattern): { readonly expression?: Positions } {
    const regex = lowerRule(pattern);
    // An anchored pattern gets positions of its own, so that a state tells which entry it came from.
    const key = (pattern.anchored ? '^' : '') + regexKey(regex);
    keys.set(pattern, key);
    const known = this.compiled.get(key);
    if (known) return known;
    this.compilations++;
    return this.compiled.set(key, { expression: positionsOf(regex, LIMITS.followEdges) });
  }

  private evictIfGrown(expressions: readonly (Positions | undefined)[]): void {
    const { words } = this.dfa;
    if (words <= LARGE_DFA && (this.liveWords === 0 || words <= Math.max(SMALL_DFA, 2 * this.liveWords))) return;
    const live = new Set(words > LARGE_DFA ? [] : expressions);
    this.dfa = evict(this.dfa, (expression) => live.has(expression));
    this.liveWords = words > LARGE_DFA ? 0 : this.dfa.words;
  }
}

function tablesOf({ conditions }: Spec, expressions: Scanner['expressions'], old: readonly Table[]): Table[] {
  const tables: Table[] = [];
  for (const { index, rules } of conditions) {
    const neighbour = tables.at(-1);
    if (old.at(index)?.holds(rules, expressions)) tables.push(old[index]);
    else tables.push(neighbour?.holds(rules, expressions) ? neighbour : new Table(rules, expressions));
  }
  return tables;
}
