import { Dfa } from '../automata/dfa';
import { evict } from '../automata/evict';
import { type Positions, positionsOf } from '../automata/positions';
import { regexKey } from '../automata/regex';
import { lowerRule, regexSize } from '../spec/lower';
import type { Pattern } from '../spec/pattern';
import type { Rule, Spec } from '../spec/spec';
import { LIMITS } from '../text/limits';
import { Recent } from '../text/recent';
import type { Task } from '../text/task';
import { type Scanner, Table } from './tables';

/** In 32-bit words: below the first nothing is evicted, and above the second everything is. */
const SMALL_DFA = 500_000;
export const LARGE_DFA = 24_000_000;

/** Turns successive versions of a spec into scanners that share whatever has not changed. */
export class Compiler {
  private dfa = new Dfa();
  /** The DFA's size when it last held only states in use. */
  private liveWords = 0;
  private readonly keys = new WeakMap<Pattern, string>();
  private readonly compiled = new Recent<string, { readonly expression?: Positions }>();
  private tables: readonly Table[] = [];
  /** How many expressions were compiled, as opposed to found in the cache. */
  compilations = 0;

  get expansions(): number {
    return this.dfa.expansions;
  }

  *compile(spec: Spec): Task<Scanner> {
    this.compiled.nextRound();
    const expressions: (Positions | undefined)[] = [];
    let [size, edges, paused] = [0, 0, this.compilations];
    for (const { pattern } of spec.rules) {
      const own = pattern ? regexSize(pattern) : 0;
      const fits =
        pattern && own <= Math.min(LIMITS.regexSize, LIMITS.totalRegexSize - size) && edges <= LIMITS.totalFollowEdges;
      const expression = fits ? this.expressionOf(pattern) : undefined;
      expressions.push(expression);
      if (fits) size += own;
      if (fits) edges += expression ? expression.edges.length / 2 : LIMITS.followEdges;
      if (this.compilations < paused + 8) continue;
      paused = this.compilations;
      yield;
    }

    const tables: Table[] = [];
    for (const { index, rules } of spec.conditions) {
      const [old, neighbour] = [this.tables[index], tables[index - 1]];
      const fitting = holds(old, rules, expressions) ? old : holds(neighbour, rules, expressions) && neighbour;
      tables.push(
        fitting ||
          new Table(
            rules.map(({ number }) => expressions[number - 1]),
            (slot) => rules[slot].pattern?.anchored === true,
          ),
      );
    }
    this.tables = tables;
    this.evictIfGrown(expressions);
    return { spec, dfa: this.dfa, expressions, tables };
  }

  /** Tells that the DFA now holds what the spec needs, so that later growth can be told from it. */
  settle(): void {
    this.liveWords ||= this.dfa.words;
  }

  private expressionOf(pattern: Pattern): Positions | undefined {
    let key = this.keys.get(pattern);
    const regex = key === undefined ? lowerRule(pattern) : undefined;
    // An anchored pattern gets positions of its own, so that a state tells which entry it came from.
    if (key === undefined) this.keys.set(pattern, (key = (pattern.anchored ? '^' : '') + regexKey(regex ?? [])));
    const known = this.compiled.get(key);
    if (known) return known.expression;
    this.compilations++;
    return this.compiled.set(key, { expression: positionsOf(regex ?? lowerRule(pattern), LIMITS.followEdges) })
      .expression;
  }

  private evictIfGrown(expressions: readonly (Positions | undefined)[]): void {
    const { words } = this.dfa;
    if (words <= LARGE_DFA && (this.liveWords === 0 || words <= Math.max(SMALL_DFA, 2 * this.liveWords))) return;
    const live = new Set(words > LARGE_DFA ? [] : expressions);
    this.dfa = evict(this.dfa, (expression) => live.has(expression));
    this.liveWords = words > LARGE_DFA ? 0 : this.dfa.words;
  }
}

function holds(table: Table | undefined, rules: readonly Rule[], expressions: Scanner['expressions']): boolean {
  if (table?.expressions.length !== rules.length) return false;
  for (let slot = 0; slot < rules.length; slot++)
    if (table.expressions[slot] !== expressions[rules[slot].number - 1]) return false;
  return true;
}
