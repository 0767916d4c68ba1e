import { Dfa } from '../automata/dfa';
import type { Positions } from '../automata/positions';
import { type Sightings, type Survey, survey } from '../automata/survey';
import { LARGE_DFA } from '../scanner/compile';
import type { Scanner, Table } from '../scanner/tables';
import { toByteString } from '../text/codec';
import { memoized } from '../text/memo';
import { Recent } from '../text/recent';
import type { Task } from '../text/task';

/** Over twelve times the largest real DFA we know, which has 32,000 states in all its conditions. */
export const DEFAULT_BUDGET = 400_000;
/** Once one rule has used the budget up, each further attempt gets only this, so that the answer stays quick. */
const LATER_BUDGET = 40_000;
const MOST_CULPRITS = 8;
/** All conditions together may visit this many budgets' worth of states. */
const TOTAL_BUDGETS = 8;

/** What is known of one table. */
export interface Exploration {
  /** Real situations: on each text, exactly these expressions accept. */
  readonly sightings: Sightings;
  /** Whether those are all the situations there are. */
  readonly complete: boolean;
  /** All situations that there would be without the culprits. Absent if even that is too much. */
  readonly reduced?: Sightings;
  readonly states: number;
}

export interface Explored {
  /** By condition index. */
  readonly explorations: readonly Exploration[];
  /** The expressions that were left out for making the DFA too large. */
  readonly culprits: ReadonlySet<Positions>;
}

export interface Progress {
  done: number;
  total: number;
}

type Entries = readonly (readonly Positions[])[];

function entriesOf({ atLineStart, midLine }: Table): Entries {
  return atLineStart === midLine ? [atLineStart] : [atLineStart, midLine];
}

/** Blind to order, so that moving a rule finds the old survey. */
function keyOf([expressions]: Entries): string {
  const ids = new Uint32Array(expressions.length);
  for (let i = 0; i < ids.length; i++) ids[i] = expressions[i].id;
  return toByteString(new Uint8Array(ids.sort().buffer));
}

const tableKey = memoized((table: Table) => keyOf(entriesOf(table)));
const asExploration = memoized(({ sightings, states }: Survey & { complete: true }): Exploration => ({
  sightings,
  complete: true,
  reduced: sightings,
  states,
}));

/** Surveys every start condition within a budget, and remembers the surveys. */
export class Explorer {
  private readonly surveys = new Recent<string, { budget: number; result: Survey }[]>(4);
  /** How many surveys were made, as opposed to found in the cache. */
  walks = 0;

  *explore(scanner: Scanner, budget: number, progress: Progress): Task<Explored> {
    this.surveys.nextRound();
    const culprits = new Set<Positions>();
    const explorations: Exploration[] = [];
    const counted = new Set<Survey>();
    let { dfa } = scanner;
    let remaining = TOTAL_BUDGETS * budget;
    progress.total = scanner.tables.length;
    for (const table of scanner.tables) {
      progress.done = explorations.length;
      // After an edit, most conditions are as they were.
      const known = culprits.size === 0 && remaining >= 0 ? this.known(tableKey(table), budget) : undefined;
      if (known?.complete) {
        if (counted.size < counted.add(known).size) remaining -= known.states;
        explorations.push(asExploration(known));
        continue;
      }
      for (;;) {
        const whole = culprits.size === 0 || !table.atLineStart.some((each) => culprits.has(each));
        const entries = entriesOf(table).map((entry) => (whole ? entry : entry.filter((each) => !culprits.has(each))));
        const allowed = culprits.size > 0 || remaining < 0 ? Math.min(budget, LATER_BUDGET) : budget;
        const spent = remaining < -budget || culprits.size > MOST_CULPRITS;
        if (dfa.words > LARGE_DFA) dfa = new Dfa();
        const result = spent
          ? undefined
          : yield* this.survey(dfa, entries, whole ? tableKey(table) : keyOf(entries), allowed);
        if (result && !counted.has(result)) remaining -= result.states;
        if (result) counted.add(result);
        if (result && !result.complete) {
          culprits.add(costliest(entries[0], result.costs));
          continue;
        }
        if (!result) {
          if (culprits.size === 0 && entries[0].length > 0)
            culprits.add(entries[0].reduce((a, b) => (b.count > a.count ? b : a)));
          explorations.push({
            sightings: { labels: [], fromFirstEntry: 0, textOf: () => '' },
            complete: false,
            states: 0,
          });
        } else if (whole) explorations.push(asExploration(result));
        else
          explorations.push({
            sightings: verified(dfa, table, result.sightings),
            complete: false,
            reduced: result.sightings,
            states: result.states,
          });
        break;
      }
    }
    return { explorations, culprits };
  }

  private known(key: string, budget: number): Survey | undefined {
    return this.surveys.get(key)?.find((each) => each.budget === budget)?.result;
  }

  private *survey(dfa: Dfa, entries: Entries, key: string, budget: number): Task<Survey> {
    const known = this.known(key, budget);
    if (known) return known;
    const result = yield* survey(dfa, entries, budget);
    this.walks++;
    this.surveys.set(key, [...(this.surveys.get(key) ?? []), { budget, result }]);
    return result;
  }
}

/** The earliest rule wins a tie, so the answer does not depend on the order of edits. */
function costliest(expressions: readonly Positions[], costs: ReadonlyMap<Positions, number>): Positions {
  return expressions.reduce((a, b) => ((costs.get(b) ?? 0) > (costs.get(a) ?? 0) ? b : a));
}

/** The same texts, run through the lazy DFA with the culprits back in. */
function verified(dfa: Dfa, table: Table, sightings: Sightings): Sightings {
  const [atLineStart, midLine] = [true, false].map((entry) => dfa.start(table.entry(entry)));
  const labels = sightings.labels.map((_, index) =>
    dfa.label(dfa.run(index < sightings.fromFirstEntry ? atLineStart : midLine, sightings.textOf(index))),
  );
  return { ...sightings, labels };
}
