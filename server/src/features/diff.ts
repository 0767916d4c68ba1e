// Two scanners behave alike if, for every text, the rules that match all of it first run the same actions and cut it in
// the same place. Walking the product of their DFAs checks that for all texts at once. A mismatch counts as a difference
// only once scanning its text has confirmed it.

import type { Analyzer } from '../analysis/analyzer';
import { productOf } from '../automata/product';
import { candidates, tokenEnd } from '../scanner/candidates';
import { Muncher } from '../scanner/munch';
import type { Scanner } from '../scanner/tables';
import { normalized } from '../spec/code/bare';
import { rejectingRules } from '../spec/code/mentions';
import type { Pattern } from '../spec/patterns';
import { actionOf, type Condition, conditionNamed, type Rule, type Spec } from '../spec/spec';
import { foldNodes } from '../syntax/pattern-tree';
import { toByteArray } from '../text/codec';
import { memoized } from '../text/recent';
import type { Task } from '../text/task';
import { shapeOf } from './refactor/same-scanner';

/** What a scanner does with the start of an input. Without a rule it is the default rule. */
export interface Result {
  readonly rule?: Rule;
  readonly length: number;
}

export type Difference =
  | {
      readonly kind: 'token';
      readonly condition: string;
      readonly input: string;
      readonly midLine: boolean;
      readonly old: readonly Result[];
      readonly now: readonly Result[];
    }
  | { readonly kind: 'eof'; readonly condition: string; readonly old?: Rule; readonly now?: Rule }
  | { readonly kind: 'added' | 'removed'; readonly condition: string };

export interface Comparison {
  readonly old: Spec;
  readonly now: Spec;
  readonly verdict: 'same' | 'different' | 'undecided';
  readonly differences: readonly Difference[];
  /** What could not be decided, and why. */
  readonly doubts: readonly string[];
  /** Whether code or options outside the rules differ, which no proof here covers. */
  readonly surroundingsDiffer: boolean;
}

const MOST_ATTEMPTS = 200;
const MOST_DIFFERENCES = 1_000;

/** Both specs must be free of errors. With one analyzer they share a DFA, and an unchanged pattern is one expression. */
export function* compare(analyzer: Analyzer, old: Spec, now: Spec, budget: number): Task<Comparison> {
  const first = yield* analyzer.compile(old);
  const right = yield* analyzer.compile(now);
  const left = { ...first, dfa: right.dfa };
  const differences: Difference[] = [];
  const doubts: string[] = [];
  const known = new Set<string>();
  for (const name of new Set([...old.conditions, ...now.conditions].map((each) => each.name))) {
    const [a, b] = [conditionNamed(old, name), conditionNamed(now, name)];
    if (!a || !b) {
      differences.push({ kind: a ? 'removed' : 'added', condition: name });
      continue;
    }
    const sides = [new Side(left, a), new Side(right, b)] as const;
    if (sides[0].eofAction !== sides[1].eofAction)
      differences.push({ kind: 'eof', condition: name, old: a.eofRule, now: b.eofRule });
    // Once one condition has used the budget up, the others get little, so that the answer still comes.
    const doubt = yield* compareCondition(sides, doubts.length > 0 ? budget / 10 : budget, known, differences);
    if (doubt) doubts.push(`In ${name}, ${doubt}.`);
  }
  const verdict = differences.length > 0 ? 'different' : doubts.length > 0 ? 'undecided' : 'same';
  return { old, now, verdict, differences, doubts, surroundingsDiffer: surroundingsOf(old) !== surroundingsOf(now) };
}

function surroundingsOf({ code, options }: Spec): string {
  return [
    ...code.map((piece) => normalized(piece.code)).filter(Boolean),
    ...options.settings.map(({ name, on, value }) => `${name} ${on} ${value}`).sort(),
  ].join('\n');
}

/** Adds the differences that are not `known` yet, and gives the reason if there may be more. */
function* compareCondition(
  [old, now]: readonly [Side, Side],
  budget: number,
  known: Set<string>,
  differences: Difference[],
): Task<string | undefined> {
  if (!old.table.complete || !now.table.complete) return 'a rule is too large to be compared';
  if (old.isSpelledLike(now)) return undefined;
  const { dfa } = now.scanner;
  const unconfirmed = new Map<string, number>();
  const { words } = dfa;
  let visits = 0;
  for (const midLine of [old, now].some(({ table }) => table.midLine !== table.atLineStart) ? [false, true] : [false]) {
    for (const { left, right, text } of productOf(
      dfa,
      dfa.start(old.table.entry(!midLine)),
      dfa.start(now.table.entry(!midLine)),
    )) {
      if (++visits > budget || dfa.words > words + 100 * budget || differences.length >= MOST_DIFFERENCES)
        return 'the automata pass the state budget, or differ in too many ways to list';
      if (visits % 64 === 0) yield;
      const [a, b] = [old.outcomeAt(left, text.length), now.outcomeAt(right, text.length)];
      const key = `${a.rules} ${b.rules}`;
      if (a.effect === b.effect || known.has(key) || (unconfirmed.get(key) ?? 0) > MOST_ATTEMPTS) continue;
      const [before, after] = [old.resultsOn(text, midLine), now.resultsOn(text, midLine)];
      if (old.effectOf(before) === now.effectOf(after)) {
        unconfirmed.set(key, (unconfirmed.get(key) ?? 0) + 1);
        continue;
      }
      known.add(key);
      differences.push({ kind: 'token', condition: now.condition.name, input: text, midLine, old: before, now: after });
    }
  }
  return [...unconfirmed.keys()].some((key) => !known.has(key))
    ? 'trailing context is written differently, and no input was found that is cut differently'
    : undefined;
}

/** One start condition of one version. */
class Side {
  readonly table: Scanner['tables'][number];
  private readonly outcomes = new Map<number, { rules: string; effect: string }>();

  constructor(
    readonly scanner: Scanner,
    readonly condition: Condition,
  ) {
    this.table = scanner.tables[condition.index];
  }

  get eofAction(): string {
    const action = this.condition.eofRule ? this.actionText(this.condition.eofRule) : '';
    return this.condition.eofRule && !/^(yyterminate \( \)|return 0) ;$/.test(action) ? `action ${action}` : 'end';
  }

  /** Whether both have the same patterns with the same actions in the same order. That needs no walk. */
  isSpelledLike(other: Side): boolean {
    const { rules } = this.condition;
    const isAlike = (rule: Rule, slot: number): boolean =>
      this.table.expressions[slot] === other.table.expressions[slot] &&
      this.ruleEffect(rule) === other.ruleEffect(other.condition.rules[slot]);
    return (
      rules.length === other.condition.rules.length &&
      this.actionText(undefined) === other.actionText(undefined) &&
      rules.every(isAlike)
    );
  }

  /** The rules that run on a text that ends in this state, and what they do. The default rule matches any one byte. */
  outcomeAt(state: number, length: number): { rules: string; effect: string } {
    const { dfa } = this.scanner;
    const key = 2 * dfa.accepting[state] + (length === 1 ? 1 : 0);
    let outcome = this.outcomes.get(key);
    if (!outcome) {
      const matching = this.table.accepting(dfa.label(state)).map((slot) => this.condition.rules[slot]);
      const running = this.untilKept(length === 1 ? [...matching, undefined] : matching, (rule) => rule);
      outcome = {
        rules: running.map((rule) => rule?.number ?? 0).join(),
        effect: running.map((rule) => this.ruleEffect(rule)).join('\n'),
      };
      this.outcomes.set(key, outcome);
    }
    return outcome;
  }

  /** The first token of an input, after any rules that may REJECT it. */
  resultsOn(text: string, midLine: boolean): Result[] {
    const { scanner, condition } = this;
    const muncher = new Muncher(scanner.dfa);
    const origin = { input: toByteArray(text), from: 0, condition, atLineStart: !midLine };
    const tried = this.untilKept(
      [...candidates(scanner, muncher, origin, text.length), undefined],
      (candidate) => candidate?.rule,
    );
    return tried.map((candidate) => ({
      rule: candidate?.rule,
      length: candidate ? tokenEnd(scanner, muncher, origin, candidate) : 1,
    }));
  }

  effectOf(results: readonly Result[]): string {
    return results.map(({ rule, length }) => `${length} ${this.actionText(rule)}`).join('\n');
  }

  private untilKept<T>(list: readonly T[], ruleOf: (each: T) => Rule | undefined): readonly T[] {
    const keeper = list.map(ruleOf).findIndex((rule) => !rule || !rejectingRules(this.scanner.spec).has(rule));
    return keeper < 0 ? list : list.slice(0, keeper + 1);
  }

  private actionText(rule: Rule | undefined): string {
    const code = rule && actionOf(rule);
    return code ? normalized(code) : this.scanner.spec.options.nodefault ? 'flex scanner jammed' : 'ECHO ;';
  }

  private ruleEffect(rule: Rule | undefined): string {
    const cut =
      rule?.pattern?.cut.kind === 'variable'
        ? shapeOf(this.scanner.expressions[rule.number - 1])
        : rule?.pattern
          ? fixedCut(rule.pattern)
          : 'tail 0';
    return `${cut} ${this.actionText(rule)}`;
  }
}

/** Flex's own choice of side goes by spelling. This one prefers the tail whenever that has one length. */
const fixedCut = memoized(({ cut, nodes }: Pattern): string => {
  if (cut.kind !== 'head') return `tail ${cut.kind === 'tail' ? cut.length : 0}`;
  const lengths = foldNodes(nodes, (node, operands: number[]) => {
    if (node.kind === 'bytes') return 1;
    if (node.kind === 'choice') return operands.every((length) => length === operands[0]) ? operands[0] : NaN;
    return (
      operands.reduce((sum, length) => sum + length, 0) *
      (node.kind !== 'repeat' ? 1 : node.min === node.max ? node.min : NaN)
    );
  });
  const tail = lengths[nodes.length - 1];
  return Number.isNaN(tail) ? `head ${cut.length}` : `tail ${tail}`;
});
