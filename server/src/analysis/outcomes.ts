import type { Scanner } from '../scanner/tables';
import { rejectingNumbers } from '../spec/code/rejects';
import { type Condition, type Rule, slotOf } from '../spec/spec';
import type { Exploration } from './explore';
import { emptyMatchesOf } from './gaps';
import { type Shown, Standings } from './standings';

export interface Example extends Shown {
  readonly condition: Condition;
}

/** Text that a rule matches and an earlier one takes. */
export interface Loss {
  readonly winner: Rule;
  readonly example: Example;
  /** Whether the loser matches everything that the winner takes, wherever they meet. */
  readonly specialCase: boolean;
}

/** `undecided` when the budget ran out before the rule was seen to win, or when its pattern has an error. */
export type Status = 'live' | 'dead' | 'undecided';

const NO_SLOTS: ReadonlySet<number> = new Set();

/** Who wins what, over all start conditions. It takes numbered rules only, works out details on request, and holds no rule itself, so it can serve the next version too. */
export class Outcomes {
  /** By condition index. Each is the same object for as long as the condition has the same patterns, and so a key for caches. */
  readonly standings: Standings[] = [];
  /** The same without the culprits, for a condition that was not explored to the end. */
  private readonly reduced = new Map<number, Standings>();
  private readonly expressions: Scanner['expressions'];

  constructor(
    scanner: Scanner,
    private readonly explorations: readonly Exploration[],
    previous?: Outcomes,
  ) {
    const { spec, tables, expressions } = scanner;
    this.expressions = expressions;
    const rejecting = new Map<Condition, Set<number>>();
    for (const rule of rejectingNumbers(spec).map((number) => spec.rules[number - 1]))
      for (const each of rule.conditions)
        rejecting.set(each, (rejecting.get(each) ?? new Set<number>()).add(slotOf(each.rules, rule)));
    for (const condition of spec.conditions) {
      const { index } = condition;
      const empty = emptyMatchesOf(scanner, condition);
      const { sightings, complete, reduced } = explorations[index];
      const slots = rejecting.get(condition) ?? NO_SLOTS;
      const basis = [tables[index], sightings, slots, spec.alphabet, empty] as const;
      const known = [previous?.standings.at(index), this.standings.at(-1)].find((each) => each?.restsOn(...basis));
      this.standings.push(known ?? new Standings(...basis));
      if (!complete && reduced)
        this.reduced.set(index, new Standings(tables[index], reduced, slots, spec.alphabet, empty));
    }
  }

  statusOf(rule: Rule): Status {
    if (rule.eof) return 'dead';
    let status: Status = this.expressions[rule.number - 1] ? 'dead' : 'undecided';
    for (const { index, rules } of rule.conditions) {
      const slot = slotOf(rules, rule);
      if (this.standings[index].firstWin[slot] >= 0) return 'live';
      // Leaving rules out only helps the others, so a rule that loses everything even then is surely dead here.
      const reduced = this.reduced.get(index);
      const losesAll = reduced && reduced.firstWin[slot] < 0 && reduced.defeatsOf(slot).length > 0;
      if (!this.explorations[index].complete && !losesAll) status = 'undecided';
    }
    return status;
  }

  /** Whether all of the rule's conditions were explored to the end, so that all its losses are known. */
  isSettled(rule: Rule): boolean {
    return rule.conditions.every(({ index }) => this.explorations[index].complete);
  }

  /** Whether one of the rules that beat it, other than as special cases of it, passes a test. */
  hasRival(rule: Rule, test: (winner: Rule) => boolean): boolean {
    for (let i = 0; i < rule.conditions.length; i++) {
      const { index, rules } = rule.conditions[i];
      const standings = this.standings[index];
      const slot = standings.contested.size > 0 && this.explorations[index].complete ? slotOf(rules, rule) : -1;
      if (!standings.contested.has(slot)) continue;
      const defeats = standings.defeatsOf(slot);
      for (let k = 0; k < defeats.length; k++)
        if (!defeats[k].specialCase && test(rules[defeats[k].winner])) return true;
    }
    return false;
  }

  /** A quick test: false if `lossesOf` is empty. */
  hasLosses(rule: Rule): boolean {
    return rule.conditions.some(({ index, rules }) => this.standings[index].overlaps(slotOf(rules, rule)));
  }

  /** The plainest text on which the rule's action runs. */
  winOf(rule: Rule): Example | undefined {
    let best: Example | undefined;
    for (const condition of rule.conditions) {
      const standings = this.standings[condition.index];
      const sighting = standings.firstWin[slotOf(condition.rules, rule)];
      const shown = sighting >= 0 ? standings.shown(sighting) : undefined;
      if (shown && isPlainer(shown, best)) best = exampleOf(shown, condition);
    }
    return best;
  }

  /** Where the rule's action runs on an empty match. */
  emptyWinsOf(rule: Rule): Example[] {
    const conditions = rule.conditions.filter(({ index }) => this.standings[index].emptyMatches.length > 0);
    return conditions.flatMap((condition) =>
      this.standings[condition.index]
        .emptyWinsOf(slotOf(condition.rules, rule))
        .map((shown) => exampleOf(shown, condition)),
    );
  }

  /** One for each rule that beats it, in file order. */
  lossesOf(rule: Rule): Loss[] {
    const losses = new Map<Rule, { -readonly [K in keyof Loss]: Loss[K] }>();
    for (let i = 0; i < rule.conditions.length; i++) {
      const condition = rule.conditions[i];
      const defeats = this.standings[condition.index].defeatsOf(slotOf(condition.rules, rule));
      for (let k = 0; k < defeats.length; k++) {
        const { shown } = defeats[k];
        const winner = condition.rules[defeats[k].winner];
        const specialCase = defeats[k].specialCase || !this.explorations[condition.index].complete;
        const known = losses.get(winner);
        if (!known) losses.set(winner, { winner, example: exampleOf(shown, condition), specialCase });
        else if (isPlainer(shown, known.example)) known.example = exampleOf(shown, condition);
        if (known && !specialCase) known.specialCase = false;
      }
    }
    return [...losses.values()].sort((a, b) => a.winner.number - b.winner.number);
  }

  /** The rules from which this one takes text, in file order. */
  victimsOf(rule: Rule): Rule[] {
    const victims = rule.conditions.flatMap(({ index, rules }) =>
      this.standings[index].victimsOf(slotOf(rules, rule)).map((slot) => rules[slot]),
    );
    return [...new Set(victims)].sort((a, b) => a.number - b.number);
  }
}

/** Text that works at the start of a line is the easiest to try out; after that, shorter is plainer, but empty is not. */
function isPlainer(shown: Shown, than: Shown | undefined): boolean {
  if (!than || shown.midLine !== than.midLine) return !than || than.midLine;
  return shown.text !== '' && (than.text === '' || shown.text.length < than.text.length);
}

function exampleOf({ text, midLine, before }: Shown, condition: Condition): Example {
  return { text, midLine, before, condition };
}
