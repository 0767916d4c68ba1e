import type { Label } from '../automata/dfa';
import type { Positions } from '../automata/positions';
import type { Sightings } from '../automata/survey';
import type { Table } from '../scanner/tables';
import type { Alphabet } from '../spec/alphabet';
import type { EmptyMatch } from './gaps';

/** A text that shows something, and whether it does so only after the start of a line. */
export interface Shown {
  /** A byte string. */
  readonly text: string;
  readonly midLine: boolean;
  /** For an empty match: a character before which it is taken. */
  readonly before?: string;
}

export interface Defeat {
  readonly winner: number;
  readonly shown: Shown;
  /** Whether the loser matches everything that the winner takes. */
  readonly specialCase: boolean;
}

const NONE = -1;

/** How the rules of one table fare against each other: a survey with priority applied. Rules go by slot. */
export class Standings {
  /** By slot: the first sighting on which the rule's action runs, or -1. Empty matches count after the survey's. */
  readonly firstWin: number[];
  /** The slots that lose to a rule which is not simply a special case of theirs. */
  readonly contested = new Set<number>();
  /** The expressions that match some text for which another is listed first. */
  private readonly sharing = new Set<Positions>();
  /** By sighting: the slot that keeps the text, or -1 if all pass it on with REJECT. */
  private readonly winners: number[];
  private readonly victories: number[];
  private readonly keepers = new WeakMap<Label, number>();
  private readonly defeats = new Map<number, Defeat[]>();

  constructor(
    private readonly table: Table,
    readonly sightings: Sightings,
    /** The slots that may REJECT, which lets the next rule run too. */
    readonly rejecting: ReadonlySet<number>,
    readonly alphabet: Alphabet,
    readonly emptyMatches: readonly EmptyMatch[],
  ) {
    this.firstWin = new Array<number>(table.expressions.length).fill(NONE);
    this.victories = new Array<number>(table.expressions.length).fill(0);
    this.winners = sightings.labels.map((label, index) => this.award(label, index));
    this.findContested();
    emptyMatches.forEach(({ label }, index) => {
      const slot = table.winner(label);
      if (this.firstWin[slot] === NONE) this.firstWin[slot] = this.winners.length + index;
    });
  }

  /** Whether new standings from these would be the same. */
  restsOn(
    table: Table,
    sightings: Sightings,
    rejecting: ReadonlySet<number>,
    alphabet: Alphabet,
    empty: readonly EmptyMatch[],
  ): boolean {
    return (
      this.table === table &&
      this.sightings === sightings &&
      this.alphabet === alphabet &&
      this.emptyMatches.length === empty.length &&
      this.rejecting.size === rejecting.size &&
      (rejecting.size === 0 || [...rejecting].every((slot) => this.rejecting.has(slot)))
    );
  }

  shown(sighting: number): Shown {
    const { sightings, winners } = this;
    if (sighting >= winners.length) return this.emptyMatches[sighting - winners.length].shown;
    return { text: this.alphabet.spell(sightings.textOf(sighting)), midLine: sighting >= sightings.fromFirstEntry };
  }

  /** The slot that keeps a text, or -1. Rules that may REJECT do not keep anything. */
  keeperOf(label: Label): number {
    const best = this.table.winner(label);
    if (!this.rejecting.has(best)) return best;
    let keeper = this.keepers.get(label);
    if (keeper === undefined)
      this.keepers.set(label, (keeper = this.table.accepting(label).find((slot) => !this.rejecting.has(slot)) ?? NONE));
    return keeper;
  }

  emptyWinsOf(slot: number): Shown[] {
    return this.emptyMatches.filter(({ label }) => this.table.winner(label) === slot).map(({ shown }) => shown);
  }

  /** A quick test: false if no earlier rule matches any of this one's texts. */
  overlaps(slot: number): boolean {
    const expression = this.table.expressions[slot];
    return expression !== undefined && (this.sharing.has(expression) || this.table.slotsOf(expression)[0] < slot);
  }

  /** One for each rule that takes text from this one. */
  defeatsOf(slot: number): readonly Defeat[] {
    let defeats = this.defeats.get(slot);
    if (!defeats) this.defeats.set(slot, (defeats = this.findDefeats(slot)));
    return defeats;
  }

  private findDefeats(slot: number): Defeat[] {
    const expression = this.table.expressions[slot];
    const byWinner = new Map<number, number[]>();
    if (expression && this.overlaps(slot)) {
      for (let index = 0; index < this.winners.length; index++) {
        const winner = this.winners[index];
        if (winner === NONE || winner >= slot || !this.sightings.labels[index].accepts.includes(expression)) continue;
        if (!byWinner.get(winner)?.push(index)) byWinner.set(winner, [index]);
      }
    }
    const defeats = [...byWinner].map(([winner, lost]) => ({
      winner,
      shown: this.shown(lost[0]),
      specialCase: lost.length === this.victories[winner],
    }));
    // That two rules both match the empty text matters only to one that has nothing else.
    for (const { label, shown } of expression && this.firstWin[slot] === NONE ? this.emptyMatches : []) {
      const winner = this.table.winner(label);
      if (this.table.accepting(label).includes(slot) && !defeats.some((each) => each.winner === winner))
        defeats.push({ winner, shown, specialCase: true });
    }
    return defeats;
  }

  victimsOf(slot: number): number[] {
    return this.sightings.labels.flatMap((label, index) =>
      this.winners[index] === slot ? this.table.accepting(label).filter((other) => other > slot) : [],
    );
  }

  private award(label: Label, sighting: number): number {
    const best = this.table.winner(label);
    if (best === NONE) return NONE;
    const { accepts } = label;
    for (let i = 0; accepts.length > 1 && i < accepts.length; i++)
      if (accepts[i] !== this.table.expressions[best]) this.sharing.add(accepts[i]);
    if (!this.rejecting.has(best)) return this.credit(best, sighting);
    for (const slot of this.table.accepting(label)) {
      this.credit(slot, sighting);
      if (!this.rejecting.has(slot)) return slot;
    }
    return NONE;
  }

  private credit(slot: number, sighting: number): number {
    if (this.victories[slot]++ === 0) this.firstWin[slot] = sighting;
    return slot;
  }

  /** A loser is contested when it is present at some of a winner's victories and absent at others. */
  private findContested(): void {
    const { winners, firstWin, table } = this;
    const { labels } = this.sightings;
    for (let index = 0; index < winners.length; index++) {
      const winner = winners[index];
      if (winner === NONE || firstWin[winner] === index) continue;
      const now = labels[index].accepts;
      const before = labels[firstWin[winner]].accepts;
      for (const expression of now) if (!before.includes(expression)) this.contest(table.slotsOf(expression), winner);
      for (const expression of before) if (!now.includes(expression)) this.contest(table.slotsOf(expression), winner);
    }
  }

  private contest(slots: readonly number[], winner: number): void {
    for (const slot of slots) if (slot > winner) this.contested.add(slot);
  }
}
