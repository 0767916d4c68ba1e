import { DEAD, type Dfa } from './dfa';
import { withRoom } from './int-lists';

/** Work that one state of the budget pays for. Real scanners average a small part of it. */
const COST_PER_STATE = 500;

/**
 * A breadth-first walk over the states that non-empty input reaches. Readable bytes are tried first, so the text of a
 * visit is the shortest and most readable that leads there, whatever the cache held before.
 */
export class Walk {
  /** Visit `i` is to `states[i]`. Roots are visits too, and the state of a root can be visited again. */
  states: Int32Array = new Int32Array(64);
  count = 0;
  private parents: Int32Array = new Int32Array(64);
  private bytes: Int32Array = new Int32Array(64);
  private seen: Int32Array = new Int32Array(64);
  private next = 0;
  private cost = 0;

  constructor(
    readonly dfa: Dfa,
    /** In states. */
    private readonly budget: number,
  ) {}

  get done(): boolean {
    return this.next === this.count;
  }

  get exhausted(): boolean {
    return this.count > this.budget || this.cost > this.budget * COST_PER_STATE;
  }

  /** Walks on from a start state. States already visited are not visited again. */
  addRoot(state: number): void {
    this.makeRoom();
    this.states[this.count] = state;
    this.parents[this.count++] = -1;
  }

  isRoot(visit: number): boolean {
    return this.parents[visit] < 0;
  }

  /** Follows moves until about `work` is spent, or the walk is done or exhausted. */
  advance(work: number, enters?: (state: number) => boolean): void {
    const { dfa } = this;
    const { samples } = dfa.nfa.alphabets;
    while (work > 0 && !this.done && !this.exhausted) {
      const from = this.next++;
      const state = this.states[from];
      let at = dfa.movesAt[state];
      if (at === 0) {
        at = dfa.expand(state);
        work -= dfa.cost[state];
      }
      this.cost += dfa.cost[state];
      this.makeRoom();
      const { seen, states, parents, bytes } = this;
      const { moves } = dfa;
      const classes = samples[dfa.alphabet[state]];
      let { count } = this;
      for (let c = 0; c < classes.length; c++) {
        const target = moves[at + c];
        if (target === DEAD || (seen[target >> 5] & (1 << target)) !== 0) continue;
        seen[target >> 5] |= 1 << target;
        if (enters && !enters(target)) continue;
        states[count] = target;
        parents[count] = from;
        bytes[count++] = classes[c];
      }
      this.count = count;
      work -= classes.length + 10;
    }
  }

  /** The byte string that leads from a root to this visit. */
  textOf(visit: number): string {
    let text = '';
    for (; this.parents[visit] >= 0; visit = this.parents[visit]) text = String.fromCharCode(this.bytes[visit]) + text;
    return text;
  }

  private makeRoom(): void {
    if (this.dfa.size >= 32 * this.seen.length) this.seen = withRoom(this.seen, (this.dfa.size >> 5) + 1);
    if (this.count + 256 <= this.states.length) return;
    this.states = withRoom(this.states, this.count + 256);
    this.parents = withRoom(this.parents, this.count + 256);
    this.bytes = withRoom(this.bytes, this.count + 256);
  }
}

export interface Search {
  readonly start: number;
  readonly wanted: (state: number) => boolean;
  /** Which states are worth entering; all by default. */
  readonly enters?: (state: number) => boolean;
  /** In states. */
  readonly budget: number;
}

/** The shortest non-empty text that reaches a wanted state, `null` if there is none, `undefined` if the budget ran out. */
export function shortestText(dfa: Dfa, { start, wanted, enters, budget }: Search): string | null | undefined {
  const walk = new Walk(dfa, budget);
  walk.addRoot(start);
  for (let visit = 1; !walk.done;) {
    if (walk.exhausted) return undefined;
    walk.advance(1, enters);
    for (; visit < walk.count; visit++) if (wanted(walk.states[visit])) return walk.textOf(visit);
  }
  return null;
}
