// Two scanners behave alike if, for every text, the rules that match all of it first run the same actions and cut it in
// the same place. Walking the product of their DFAs checks that for all texts at once. A mismatch counts as a difference
// only once scanning its text has confirmed it.

import { normalized } from '../../actions/tokens';
import type { Analyzer } from '../../analysis/analyzer';
import { productOf } from '../../automata/product';
import { inOneAlphabet } from '../../spec/recode';
import { conditionNamed, type Rule, type Spec } from '../../spec/spec';
import type { Task } from '../../text/task';
import { type Result, Side } from './side';

export type Difference =
  | {
      readonly kind: 'token';
      readonly condition: string;
      /** Every condition in which the same rules differ on the same input, `condition` first. */
      readonly conditions: string[];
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

/** Both specs must be ones that their generator builds. With one analyzer they share a DFA, and an unchanged pattern is one expression. */
export function* compare(analyzer: Analyzer, before: Spec, after: Spec, budget: number): Task<Comparison> {
  const [old, now] = yield* inOneAlphabet(before, after);
  const first = yield* analyzer.compile(old);
  const right = yield* analyzer.compile(now);
  const left = { ...first, dfa: right.dfa };
  const differences: Difference[] = [];
  const doubts: string[] = [];
  const listed = new Map<string, string[]>();
  for (const name of new Set([...old.conditions, ...now.conditions].map((each) => each.name))) {
    yield;
    const [a, b] = [conditionNamed(old, name), conditionNamed(now, name)];
    if (!a || !b) {
      differences.push({ kind: a ? 'removed' : 'added', condition: name });
      continue;
    }
    const sides = [new Side(left, a), new Side(right, b)] as const;
    if (sides[0].eofAction !== sides[1].eofAction)
      differences.push({ kind: 'eof', condition: name, old: a.eofRule, now: b.eofRule });
    // Once one condition has used the budget up, the others get little, so that the answer still comes.
    const doubt = yield* compareCondition(sides, doubts.length > 0 ? budget / 10 : budget, listed, differences);
    if (doubt) doubts.push(`In ${name}, ${doubt}.`);
  }
  const verdict = differences.length > 0 ? 'different' : doubts.length > 0 ? 'undecided' : 'same';
  return { old, now, verdict, differences, doubts, surroundingsDiffer: surroundingsOf(old) !== surroundingsOf(now) };
}

function surroundingsOf({ code, directives }: Spec): string {
  return [...code.map((piece) => normalized(piece.code)).filter(Boolean), ...directives].join('\n');
}

/** Adds the condition's differences, or joins it to those `listed` already, and gives the reason if there may be more. */
function* compareCondition(
  [old, now]: readonly [Side, Side],
  budget: number,
  listed: Map<string, string[]>,
  differences: Difference[],
): Task<string | undefined> {
  if (!old.table.complete || !now.table.complete) return 'a rule is too large to be compared';
  if (old.isSpelledLike(now)) return undefined;
  const { dfa } = now.scanner;
  const known = new Set<string>();
  const unconfirmed = new Map<string, number>();
  const { words } = dfa;
  const { alphabet } = now.scanner.spec;
  const codes = new Set(alphabet.codes);
  let visits = 0;
  for (const midLine of [old, now].some(({ table }) => table.midLine !== table.atLineStart) ? [false, true] : [false]) {
    for (const { left, right, text: symbols } of productOf(
      dfa,
      dfa.start(old.table.entry(!midLine)),
      dfa.start(now.table.entry(!midLine)),
    )) {
      if (++visits > budget || dfa.words > words + 100 * budget || differences.length >= MOST_DIFFERENCES)
        return 'the automata pass the state budget, or differ in too many ways to list';
      if (visits % 64 === 0) yield;
      const isOne = symbols.length === 1 || codes.has(symbols);
      const [a, b] = [old.outcomeAt(left, isOne, midLine), now.outcomeAt(right, isOne, midLine)];
      const key = `${a.rules} ${b.rules}`;
      if (a.effect === b.effect || known.has(key) || (unconfirmed.get(key) ?? 0) > MOST_ATTEMPTS) continue;
      const text = alphabet.spell(symbols);
      const [before, after] = [old.resultsOn(text, midLine), now.resultsOn(text, midLine)];
      if (old.effectOf(before) === now.effectOf(after)) {
        unconfirmed.set(key, (unconfirmed.get(key) ?? 0) + 1);
        continue;
      }
      known.add(key);
      const condition = now.condition.name;
      const results = [before, after].map((list) => list.map(({ rule, length }) => [rule?.number, length]));
      const identity = JSON.stringify([text, midLine, results]);
      if (listed.get(identity)?.push(condition)) continue;
      const conditions = [condition];
      listed.set(identity, conditions);
      differences.push({ kind: 'token', condition, conditions, input: text, midLine, old: before, now: after });
    }
  }
  return [...unconfirmed.keys()].some((key) => !known.has(key))
    ? 'trailing context is written differently, and no input was found that is cut differently'
    : undefined;
}
