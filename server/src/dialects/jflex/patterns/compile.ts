import type { Alphabet } from '../../../spec/alphabet';
import { BEYOND_ASCII, Characters, LINE_ENDS } from '../../../spec/characters';
import type { Pattern, PatternNode } from '../../../spec/pattern';
import type { Spec } from '../../../spec/spec';
import { type CodePoints, LAST_CODE_POINT } from '../../../text/code-points';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import { Recent } from '../../../text/recent';
import { finish, type Task } from '../../../text/task';
import { cutOf, lookaheadOf } from './cut';
import type { Expression, RuleExpression } from './expression';
import { Flattener } from './flatten';
import { Measures, wideSetsIn } from './measure';

/** The patterns over one alphabet; nothing for one that is too large. */
interface Compiled {
  readonly flattener: Flattener;
  readonly patterns: WeakMap<RuleExpression, { readonly pattern?: Pattern }>;
}

const NODES_PER_SLICE = 4_000;

function partsOf({ head, tail, lender }: RuleExpression): Expression[] {
  return [head, tail, lender?.head, lender?.tail].filter((part) => part !== undefined);
}

const wideKey = memoized((set: CodePoints) => set.intersection(BEYOND_ASCII).key);
const wideSets = memoized((rule: RuleExpression) => wideSetsIn(partsOf(rule)));

/** Turns the rules of successive versions of a spec into patterns. The alphabet depends on the rules alone. */
export class PatternCompiler {
  private readonly measures = new Measures();
  /** By the parts of the rules' sets that lie beyond ASCII, which few edits change. */
  private readonly byAlphabet = new Recent<string, Compiled>(4);
  private readonly sizeOf = memoized((rule: RuleExpression) => {
    const size = partsOf(rule).reduce((sum, part) => sum + this.measures.of(part).size, 0);
    return size > LIMITS.expandedNodes ? Infinity : size;
  }, new WeakMap());

  *compile(
    rules: readonly (RuleExpression | undefined)[],
    lastCodePoint: number,
  ): Task<{ alphabet: Alphabet; patterns: readonly (Pattern | undefined)[] }> {
    this.byAlphabet.nextRound();
    const { flattener, patterns: known } = this.compiledFor(rules, lastCodePoint);
    const patterns: (Pattern | undefined)[] = [];
    let [total, fresh] = [0, 0];
    for (const rule of rules) {
      // A macro is measured once but written out at each use, so a rule must fit before it is written out.
      const size = rule ? this.sizeOf(rule) : 0;
      if (!rule || total + size > LIMITS.totalExpandedNodes) {
        patterns.push(undefined);
        continue;
      }
      let entry = known.get(rule);
      if (!entry) {
        known.set(rule, (entry = { pattern: yield* this.pattern(rule, flattener) }));
        fresh += entry.pattern?.nodes.length ?? NODES_PER_SLICE;
      }
      patterns.push(entry.pattern);
      // The operand of `!` or `~` is written out too, though it leaves no nodes.
      total += Math.max(size, entry.pattern?.nodes.length ?? 0);
      if (fresh < NODES_PER_SLICE) continue;
      fresh = 0;
      yield;
    }
    return { alphabet: flattener.alphabet, patterns };
  }

  /** A macro that no rule uses may need an alphabet of its own. */
  alone(expression: Expression, { alphabet }: Spec): Pattern | undefined {
    const sets = wideSetsIn([expression]);
    const shared = alphabet instanceof Characters ? alphabet : new Characters([LINE_ENDS], LAST_CODE_POINT);
    const fits = sets.every((set) => shared.respects(set));
    const flattener = new Flattener(fits ? shared : new Characters([LINE_ENDS, ...sets], shared.lastCodePoint));
    return finish(this.pattern({ head: expression, anchored: false, dollar: false }, flattener));
  }

  private compiledFor(rules: readonly (RuleExpression | undefined)[], lastCodePoint: number): Compiled {
    const sets = new Map([[wideKey(LINE_ENDS), LINE_ENDS]]);
    for (const rule of rules) for (const set of rule ? wideSets(rule) : []) sets.set(wideKey(set), set);
    const key = [lastCodePoint, ...[...sets.keys()].sort()].join(' ');
    return (
      this.byAlphabet.get(key) ??
      this.byAlphabet.set(key, {
        flattener: new Flattener(new Characters([...sets.values()], lastCodePoint)),
        patterns: new WeakMap(),
      })
    );
  }

  private *pattern(
    rule: RuleExpression,
    flattener: Flattener,
    all = flattener.alphabet.all,
  ): Task<Pattern | undefined> {
    const sizes = partsOf(rule).map((part) => this.measures.of(part));
    if (sizes.some(({ size, negations }) => size > LIMITS.expandedNodes || negations > LIMITS.negations))
      return undefined;
    const nodes: PatternNode[] = [];
    if (!(yield* flattener.append(nodes, rule.head))) return undefined;
    const head = nodes.length - 1;
    const lookahead = lookaheadOf(rule);
    if (lookahead && !(yield* flattener.append(nodes, lookahead))) return undefined;
    const cut = yield* cutOf(rule, this.measures, flattener);
    if (!cut) return undefined;
    const context = lookahead && (rule.tail ? 'slash' : 'dollar');
    const over = (alphabet: Characters): Task<Pattern | undefined> =>
      this.pattern(rule, new Flattener(alphabet, all), all);
    return {
      nodes,
      head,
      anchored: rule.anchored,
      context,
      cut,
      coding: { alphabet: flattener.alphabet, sets: () => [LINE_ENDS, ...wideSets(rule)], over },
    };
  }
}
