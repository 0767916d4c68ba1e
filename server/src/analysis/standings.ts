import type { Sighting } from '../automata/survey';
import type { Table } from '../scanner/tables';

/** A text that shows something, and whether it does so only after the start of a line. */
export interface Shown {
  readonly text: string;
  readonly midLine: boolean;
}

export interface Defeat {
  readonly winner: number;
  readonly shown: Shown;
  /** In how many distinct situations. When it equals the winner's `victories`, the loser matches all that the winner takes. */
  count: number;
}

/** How the rules of one table fare against each other. Everything is by slot. */
export interface Standings {
  /** The shortest text on which the rule's action runs. */
  readonly wins: readonly (Shown | undefined)[];
  readonly victories: readonly number[];
  readonly defeats: readonly (readonly Defeat[] | undefined)[];
}

/** Applies priority to a survey. A rule that may REJECT lets the next one run too. */
export function standingsOf(
  table: Table,
  sightings: readonly Sighting[],
  rejects: (slot: number) => boolean,
): Standings {
  const wins = table.expressions.map((): Shown | undefined => undefined);
  const defeats = table.expressions.map((): Defeat[] | undefined => undefined);
  const victories = table.expressions.map(() => 0);
  const pairs = new Map<number, Defeat>();
  for (const sighting of sightings) {
    const slots = table.accepting(sighting);
    const shown = { text: sighting.text, midLine: sighting.entry > 0 };
    let winner = -1;
    for (const slot of slots) {
      if (winner < 0) {
        wins[slot] ??= shown;
        victories[slot]++;
        if (!rejects(slot)) winner = slot;
        continue;
      }
      const key = slot * wins.length + winner;
      let defeat = pairs.get(key);
      if (!defeat) {
        pairs.set(key, (defeat = { winner, shown, count: 0 }));
        (defeats[slot] ??= []).push(defeat);
      }
      defeat.count++;
    }
  }
  return { wins, victories, defeats };
}
