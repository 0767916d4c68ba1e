import type { Scanner, Table } from '../scanner/tables';
import { rejectingRules } from '../spec/code/mentions';
import type { Condition, Rule } from '../spec/spec';
import type { Exploration } from './explore';
import { type Shown, type Standings, standingsOf } from './standings';

export interface Example extends Shown {
  readonly condition: Condition;
}

/** Text that a rule matches and an earlier one takes. */
export interface Loss {
  readonly winner: Rule;
  readonly example: Example;
  /** Whether the loser matches everything that the winner takes in the example's condition. */
  readonly specialCase: boolean;
}

export interface Outcome {
  /** `undecided` when the budget ran out before the rule was seen to win, or when its pattern has an error. */
  readonly status: 'live' | 'dead' | 'undecided';
  readonly win?: Example;
  /** One for each rule that beats it, in file order. */
  readonly losses: readonly Loss[];
}

const cached = new WeakMap<Table, { sightings: unknown; rejects: string; standings: Standings }>();

/** Who wins what, over all start conditions. */
export class Outcomes {
  private readonly byRule: { status: Outcome['status']; win?: Example; losses: Loss[] }[];

  constructor(scanner: Scanner, explorations: readonly Exploration[]) {
    const { spec, tables, expressions } = scanner;
    const rejecting = rejectingRules(spec);
    this.byRule = spec.rules.map(({ eof }, index) => ({
      status: expressions[index] || eof ? 'dead' : 'undecided',
      win: undefined,
      losses: [],
    }));
    for (const condition of spec.conditions) {
      const table = tables[condition.index];
      const { sightings, complete, reduced } = explorations[condition.index];
      const rejects = (slot: number): boolean => rejecting.has(condition.rules[slot]);
      const signature = rejecting.size === 0 ? '' : condition.rules.map((_, slot) => +rejects(slot)).join('');
      let known = cached.get(table);
      if (known?.sightings !== sightings || known.rejects !== signature) {
        cached.set(
          table,
          (known = { sightings, rejects: signature, standings: standingsOf(table, sightings, rejects) }),
        );
      }
      this.record(condition, known.standings, complete);
      if (!complete) this.doubt(condition, reduced && standingsOf(table, reduced, rejects));
    }
    for (const { losses } of this.byRule)
      if (losses.length > 1) losses.sort((a, b) => a.winner.number - b.winner.number);
  }

  /** The rule must be a numbered one. */
  of(rule: Rule): Outcome {
    return this.byRule[rule.number - 1];
  }

  private record(condition: Condition, { wins, victories, defeats }: Standings, complete: boolean): void {
    const { rules } = condition;
    for (let slot = 0; slot < rules.length; slot++) {
      const outcome = this.byRule[rules[slot].number - 1];
      const win = wins[slot];
      if (win) outcome.status = 'live';
      if (win && isPlainer(win, outcome.win)) outcome.win = { text: win.text, midLine: win.midLine, condition };
      const lost = defeats[slot];
      if (!lost) continue;
      const earlier =
        outcome.losses.length === 0 ? undefined : new Map(outcome.losses.map(({ winner }, i) => [winner, i]));
      for (const { winner, shown, count } of lost) {
        const index = earlier?.get(rules[winner]) ?? outcome.losses.length;
        if (!isPlainer(shown, outcome.losses[index]?.example)) continue;
        const example = { text: shown.text, midLine: shown.midLine, condition };
        outcome.losses[index] = {
          winner: rules[winner],
          example,
          specialCase: !complete || count === victories[winner],
        };
      }
    }
  }

  /** Leaving rules out only helps the others, so a rule that loses everything even then is surely dead here. */
  private doubt({ rules }: Condition, reduced: Standings | undefined): void {
    rules.forEach((rule, slot) => {
      const outcome = this.byRule[rule.number - 1];
      if (outcome.status === 'dead' && (!reduced?.defeats[slot] || reduced.wins[slot])) outcome.status = 'undecided';
    });
  }
}

/** Text that works at the start of a line is the easiest to try out; after that, shorter is plainer. */
function isPlainer(shown: Shown, than: Shown | undefined): boolean {
  return !than || (shown.midLine === than.midLine ? shown.text.length < than.text.length : than.midLine);
}
