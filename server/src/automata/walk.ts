import { DEAD, type Dfa, type Label } from './dfa';
import { withRoom } from './int-lists';

/** Work that one state of the budget pays for. Real scanners average a small part of it. */
export const COST_PER_STATE = 500;
/** The least that each position of a visited state costs, which bounds the memory of a walk. */
const COST_PER_POSITION = 8;
const ROOT = -1;

/** How each visit of a walk was reached: its parent visit times 256, plus the byte. */
export class Trail {
  constructor(private readonly steps: Int32Array) {}

  rootOf(visit: number): number {
    while (this.steps[visit] !== ROOT) visit = this.steps[visit] >>> 8;
    return visit;
  }

  /** The byte string that leads from a root to this visit. */
  textOf(visit: number): string {
    let text = '';
    for (let step; (step = this.steps[visit]) !== ROOT; visit = step >>> 8)
      text = String.fromCharCode(step & 255) + text;
    return text;
  }
}

/** The arrays of the last finished walk. Growing fresh ones for each start condition would cost more than walking. */
let spare: [Int32Array, Int32Array] | undefined;

/**
 * A breadth-first walk over the states that non-empty input reaches. Readable bytes are tried first, so the text of a
 * visit is the shortest and most readable that leads there, whatever the cache held before.
 */
export class Walk {
  /** Visit `i` is to `states[i]`. Roots are visits too, and the state of a root can be visited again. */
  states: Int32Array;
  count = 0;
  /** The distinct labels met so far, and the visit at which each was. */
  readonly labels: Label[] = [];
  readonly labelVisits: number[] = [];
  private steps: Int32Array;
  /** Two bits for each number: whether the state with that id was seen, and whether the label was. */
  private seen: Int32Array;
  private next = 0;
  private cost = 0;
  private positions = 0;

  constructor(
    readonly dfa: Dfa,
    /** In states; below 2^24. */
    private readonly budget: number,
    private readonly costPerState = COST_PER_STATE,
  ) {
    [this.states, this.steps] = spare ?? [new Int32Array(1024), new Int32Array(1024)];
    spare = undefined;
    this.seen = new Int32Array((dfa.size >> 4) + 64);
  }

  get done(): boolean {
    return this.next === this.count;
  }

  get exhausted(): boolean {
    return this.count > this.budget || this.cost > this.budget * this.costPerState;
  }

  get trail(): Trail {
    return new Trail(this.steps);
  }

  /** Walks on from a start state. States already visited are not visited again. */
  addRoot(state: number): void {
    this.makeRoom();
    this.states[this.count] = state;
    this.steps[this.count++] = ROOT;
  }

  /** Follows moves until about `work` is spent, or the walk is done or exhausted. */
  advance(work: number, enters?: (state: number) => boolean): void {
    const { dfa, budget } = this;
    const { samples } = dfa.nfa.alphabets;
    const mostCost = budget * this.costPerState;
    this.makeRoom();
    let { seen, states, steps, count, next, cost, positions } = this;
    let { bounds } = dfa.states;
    let { moves, movesAt, alphabet, labelOf, cost: costs } = dfa;
    for (; work > 0 && next < count && count <= budget && cost <= mostCost; next++) {
      const state = states[next];
      if (movesAt[state] === 0 || count + 256 > states.length) {
        if (movesAt[state] === 0) {
          dfa.expand(state);
          work -= dfa.cost[state] + 100;
        }
        this.count = count;
        this.makeRoom();
        ({ seen, states, steps } = this);
        ({ bounds } = dfa.states);
        ({ moves, movesAt, alphabet, labelOf, cost: costs } = dfa);
      }
      cost += costs[state];
      const at = movesAt[state];
      const classes = samples[alphabet[state]];
      const { length } = classes;
      for (let c = 0; c < length; c++) {
        const target = moves[at + c];
        if (target === DEAD || (seen[target >> 4] & (1 << (target & 15))) !== 0) continue;
        seen[target >> 4] |= 1 << (target & 15);
        if (enters !== undefined && !enters(target)) continue;
        const label = labelOf[target];
        if (label !== 0 && (seen[label >> 4] & (0x10000 << (label & 15))) === 0) {
          seen[label >> 4] |= 0x10000 << (label & 15);
          this.labels.push(dfa.labels[label]);
          this.labelVisits.push(count);
        }
        positions += bounds[target + 1] - bounds[target];
        states[count] = target;
        steps[count++] = (next << 8) | classes[c];
      }
      cost = Math.max(cost, COST_PER_POSITION * positions);
      work -= length + 4;
    }
    this.count = count;
    this.next = next;
    this.cost = cost;
    this.positions = positions;
  }

  /** Ends the walk, which must not be used again. */
  finish(): Trail {
    const trail = new Trail(this.steps.slice(0, this.count));
    spare = [this.states, this.steps];
    return trail;
  }

  private makeRoom(): void {
    if (this.dfa.states.count >= 16 * this.seen.length) this.seen = withRoom(this.seen, (this.dfa.size >> 4) + 1);
    if (this.count + 256 <= this.states.length) return;
    this.states = withRoom(this.states, this.count + 256);
    this.steps = withRoom(this.steps, this.count + 256);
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
  let visit = 1;
  while (visit < walk.count ? !wanted(walk.states[visit]) : !walk.done && !walk.exhausted) {
    if (visit < walk.count) visit++;
    else walk.advance(1, enters);
  }
  const [found, decided] = [visit < walk.count, walk.done];
  const trail = walk.finish();
  return found ? trail.textOf(visit) : decided ? null : undefined;
}
