import { DEAD } from '../automata/dfa';
import { startsLine } from '../spec/input';
import { type Condition, type Rule, takesEmptyMatches } from '../spec/spec';
import { grouped } from '../text/phrases';
import type { Task } from '../text/task';
import { afterOne, type Candidate, candidates, cutOf, type Origin, tokenEnd } from './candidates';
import { type Entry, FastLane, NOT_PLAIN } from './fast-lane';
import type { Followed, Follower, Remark, Stop } from './follower';
import { Machine } from './machine';
import { Muncher } from './munch';
import type { Scanner } from './tables';
import { type Oddity, TokenList, UNMATCHED, type Verdict } from './tokens';
import type { Trace } from './trace';

export interface Scan {
  readonly tokens: TokenList;
  readonly stop: Stop;
  /** The conditions in which the scan began and ended. */
  readonly start: Condition;
  readonly condition: Condition;
  /** Every rule whose action ran, also one that rejected or called `yymore`. */
  readonly ran: ReadonlySet<Rule>;
  /** The rule whose action ran last, and the `<<EOF>>` rules that the scanner would go on running for ever. */
  readonly last?: Rule;
  readonly eofCycle: readonly Rule[];
  /** From this token on, the scan rests on a guess. */
  readonly firstGuess?: number;
  /** The first guess, even if it comes after the last token. */
  readonly guess?: Remark;
  /** What must hold for the tokens to be right, each stated once. */
  readonly assumptions: readonly Remark[];
  /** Bytes read more than once, as a measure of work. */
  readonly reread: number;
}

/** Maximal munch from the start of a line. Without a condition, it begins where the spec's own code has it begin. */
export function scan(
  scanner: Scanner,
  input: Uint8Array,
  condition: Condition | undefined,
  follower: Follower,
  mostStalls = MOST_STALLS,
  trace?: Trace,
): Task<Scan> {
  return new Run(scanner, input, condition, follower, mostStalls, trace).run();
}

type Situation = readonly (number | boolean | string | undefined)[];

const BYTES_PER_SLICE = 32_768;
const WORK_PER_SLICE = 5_000;
const MOST_STALLS = 20_000;

const FOREIGN: Stop = {
  reason: 'fault',
  message: "The scanner reads a character beyond the spec's character set here, and crashes.",
};
const BAD_CUT: Stop = {
  reason: 'fault',
  message: 'The scanner cuts the next match for lookahead at a place that does not exist, and crashes.',
};

class Run {
  private readonly machine: Machine;
  private readonly muncher: Muncher;
  private readonly tokens: TokenList;
  private readonly verdicts = new Map<number, Verdict | undefined>();
  private readonly ran = new Set<Rule>();
  /** These hold state numbers, so they are void once the muncher replaces its DFA. */
  private lane: FastLane;
  private entries: (Entry | undefined)[] = [];
  private generation = 0;
  private stop?: Stop;
  private last?: Rule;
  private eofCycle: readonly Rule[] = [];
  private guess?: { readonly index: number; readonly why: Remark };
  /** The situations met since the scan last got further into the input. */
  private readonly stalls = new Set<string>();
  private furthest = 0;
  /** The last match that called `yymore`. */
  private pending?: { verdict: Verdict; entry: number };

  constructor(
    private readonly scanner: Scanner,
    input: Uint8Array,
    private readonly chosen: Condition | undefined,
    private readonly follower: Follower,
    private readonly mostStalls: number,
    private readonly trace: Trace | undefined,
  ) {
    const sample = scanner.spec.alphabet.encode(input);
    this.machine = new Machine(sample, chosen?.index ?? 0);
    this.muncher = new Muncher(scanner.dfa);
    this.lane = new FastLane(scanner.dfa, sample.lineStarts);
    this.tokens = new TokenList(sample, scanner.spec.conditions);
  }

  *run(): Task<Scan> {
    const { machine, muncher, tokens, ran } = this;
    const mostReread = 64 * machine.buffer.length + 10_000_000;
    const { follower } = this;
    this.noteGuess(follower.start(machine, this.chosen));
    const start = this.condition;
    const mayHurry = machine.sample.foreign === undefined && !this.trace;
    while (!this.stop && machine.position < machine.buffer.length) {
      const pause = Math.min(machine.buffer.length, machine.position + BYTES_PER_SLICE);
      const [mostWork, mostInSlice] = [follower.work + WORK_PER_SLICE, muncher.reread + 1e6];
      for (
        let steps = 0;
        steps < 2_000 && !this.stop && muncher.reread < mostInSlice && follower.work < mostWork;
        steps++
      ) {
        if (mayHurry && !machine.more && machine.position >= machine.changedTo) this.plainTokens(pause);
        if (machine.position >= pause) break;
        this.step();
      }
      if (muncher.reread + follower.work / 4 > mostReread || tokens.count > 8 * machine.buffer.length + 100_000) {
        this.stop ??= {
          reason: 'limit',
          message: 'The scanner reads this input over and over, past the limit on rescanning.',
        };
      }
      yield;
    }
    if (!this.stop) this.endOfInput();
    const guess = this.guess && this.guess.index < tokens.count ? this.guess : undefined;
    return {
      tokens,
      ran,
      stop: this.stop ?? { reason: 'end' },
      condition: this.condition,
      start,
      last: this.last,
      eofCycle: this.eofCycle,
      firstGuess: guess?.index,
      guess: this.guess?.why,
      assumptions: follower.assumptions,
      reread: muncher.reread,
    };
  }

  private get condition(): Condition {
    return this.scanner.spec.conditions[this.machine.condition];
  }

  private noteGuess(why: Remark | undefined): void {
    if (!why) return;
    this.guess ??= { index: this.tokens.count, why };
    this.trace?.noteGuess();
  }

  private entry(index: number): Entry {
    if (this.generation !== this.muncher.generation)
      [this.entries, this.lane, this.generation] = [
        [],
        new FastLane(this.muncher.dfa, this.machine.sample.lineStarts),
        this.muncher.generation,
      ];
    return (this.entries[index] ??= {
      start: this.muncher.dfa.start(this.scanner.tables[index >> 1].entry((index & 1) === 1)),
      plain: [],
      rows: new Map(),
    });
  }

  /** Takes tokens up to `pause` for as long as they have no trailing context and a fixed action. */
  private plainTokens(pause: number): void {
    const { machine, muncher, tokens } = this;
    const { buffer, base, condition } = machine;
    const entries = [this.entry(2 * condition), this.entry(2 * condition + 1)] as const;
    const { generation } = muncher;
    const { lineStarts } = machine.sample;
    let { position } = machine;
    let lineStart = machine.atLineStart ? 1 : 0;
    while (position < pause) {
      // The lane takes no notes, so it must not read what has been read before.
      if (position >= muncher.horizon) {
        const reached = this.lane.run(buffer, position, pause, lineStart === 1, entries, tokens, base);
        if (reached > position) lineStart = startsLine(buffer, lineStarts, (position = reached)) ? 1 : 0;
      }
      const { start, plain } = entries[lineStart];
      muncher.match(start, buffer, position);
      const { label, end } = muncher;
      const sort = label < plain.length && muncher.generation === generation ? plain[label] : NOT_PLAIN;
      if (sort <= 0) break;
      if (muncher.reached !== end) muncher.noteOvershoot(start, buffer, position, end);
      tokens.add(sort - 1, position - base, end - position);
      lineStart = startsLine(buffer, lineStarts, end) ? 1 : 0;
      position = end;
    }
    machine.position = position;
    machine.atLineStart = lineStart === 1;
  }

  /** Takes one token of any kind. */
  private step(): void {
    const { machine, muncher, scanner, condition } = this;
    const origin = { input: machine.buffer, from: machine.position, condition, atLineStart: machine.atLineStart };
    const index = 2 * condition.index + (origin.atLineStart ? 1 : 0);
    const { start, plain } = this.entry(index);
    const before = this.situation();
    if (!machine.more) machine.start = origin.from;
    const empty = takesEmptyMatches(scanner.spec) ? muncher.dfa.label(start) : undefined;
    muncher.match(start, origin.input, origin.from);
    const { label, end } = muncher;
    const accepted = label === 0 ? empty : muncher.dfa.labels[label];
    const rule: Rule | undefined = accepted && condition.rules[scanner.tables[condition.index].winner(accepted)];
    if (muncher.reached === machine.sample.foreign && this.readsOn(origin)) {
      this.stop = FOREIGN;
      return;
    }
    const cutAt = rule ? cutOf(scanner, muncher, origin, { rule, end }) : afterOne(scanner, origin);
    if (cutAt < origin.from || cutAt > origin.input.length) {
      this.stop = BAD_CUT;
      return;
    }
    if (muncher.generation === this.generation) {
      muncher.noteOvershoot(start, origin.input, origin.from, cutAt);
      const fixed = label !== 0 && rule?.pattern?.cut.kind === 'none' ? this.fixed(rule) : undefined;
      while (plain.length <= label) plain.push(0);
      plain[label] = fixed ? this.tokens.sortOf(fixed, index) + 1 : NOT_PLAIN;
    }
    this.act(origin, index, rule && { rule, end }, cutAt);
    this.watchProgress(origin.from - (origin.input === machine.buffer ? machine.base : 0), before);
  }

  /** Whether the scanner looks at the symbol at which the last match stopped: it does not if no move is left. */
  private readsOn({ input, from, condition, atLineStart }: Origin): boolean {
    const { muncher, scanner } = this;
    let last = DEAD;
    muncher.retrace(
      scanner.tables[condition.index].entry(atLineStart),
      input,
      from,
      muncher.reached,
      (state) => (last = state),
    );
    return (
      muncher.reached === from || muncher.dfa.samplesOf(last).some((symbol) => muncher.dfa.step(last, symbol) !== DEAD)
    );
  }

  /** Runs the winner's action, and after a REJECT the next best rule's. */
  private act(origin: Origin, entry: number, winner: Candidate | undefined, cutAt: number): void {
    const { machine, scanner, muncher } = this;
    const rejected: Rule[] = [];
    let others: Iterator<Candidate, void> | undefined;
    let uncertain: string | undefined;
    machine.more = false;
    for (let candidate = winner; ;) {
      const { base, writes } = machine;
      const shift = origin.input === machine.buffer ? 0 : base;
      machine.take(cutAt + shift);
      const odd = machine.start < machine.changedTo || machine.start < origin.from + shift;
      const text = odd ? machine.text : '';
      const note = this.trace?.begin(machine, candidate?.rule, origin.condition, origin.from + shift);
      const followed = candidate ? this.follow(candidate.rule) : this.unmatched();
      if (machine.writes !== writes) muncher.forget();
      this.noteGuess(followed.guess);
      note?.(followed);
      uncertain ??= followed.verdict.uncertain;
      if (!followed.rejects || !candidate || !winner) {
        const inherited = uncertain ?? this.pending?.verdict.uncertain;
        const asIs = rejected.length === 0 && inherited === followed.verdict.uncertain;
        const verdict = asIs ? followed.verdict : { ...followed.verdict, uncertain: inherited, rejected };
        this.stop = followed.stop;
        this.pending = machine.more && !followed.returns && !this.stop ? { verdict, entry } : undefined;
        const oddity = odd
          ? {
              text: text.slice(0, machine.textEnd - machine.start),
              matchOffset: Math.max(0, origin.from + shift - base),
            }
          : undefined;
        if (!this.pending) this.emit(verdict, entry, oddity);
        this.noteGuess(followed.nextGuess);
        return;
      }
      rejected.push(candidate.rule);
      if (!others) (others = candidates(scanner, muncher, origin, winner.end)).next();
      candidate = others.next().value ?? undefined;
      cutAt = candidate ? tokenEnd(scanner, muncher, origin, candidate) : afterOne(scanner, origin);
    }
  }

  private emit(verdict: Verdict, entry: number, oddity?: Oddity): void {
    const { start, textEnd, position, base } = this.machine;
    // What the action read with input() belongs to the token too.
    this.tokens.add(
      this.tokens.sortOf(verdict, entry),
      Math.max(0, start - base),
      Math.max(textEnd, position) - start,
      oddity,
    );
  }

  private fixed(rule: Rule | undefined): Verdict | undefined {
    const { condition } = this;
    // The default rule and those for the end of input have no number of their own.
    const key = (rule?.eof ? -1 : (rule?.number ?? 0)) * this.scanner.tables.length + condition.index;
    if (!this.verdicts.has(key)) this.verdicts.set(key, this.follower.fixed(rule, condition));
    return this.verdicts.get(key);
  }

  private follow(rule: Rule | undefined): Followed {
    if (rule) this.ran.add(rule);
    this.last = rule;
    const verdict = this.machine.start < this.machine.changedTo ? undefined : this.fixed(rule);
    return verdict ? { verdict } : this.follower.follow(rule, this.machine);
  }

  private unmatched(): Followed {
    if (!this.scanner.spec.jam) return this.follow(undefined);
    const message = `No rule matches here, so ${this.scanner.spec.jam}.`;
    return { verdict: UNMATCHED, stop: { reason: 'jammed', message } };
  }

  /** All that decides what happens next at one position. Few are ever compared, so it is not joined yet. */
  private situation(): Situation {
    const { position, base, condition, atLineStart, stack, buffer, changedTo, more, start } = this.machine;
    const pushedBack = position < changedTo ? buffer.subarray(position, Math.min(changedTo, position + 64)).join() : '';
    const kept = more ? position - start : 0;
    return [
      position - base,
      condition,
      atLineStart,
      stack.length,
      stack.at(-1),
      kept,
      pushedBack,
      this.follower.memory,
    ];
  }

  private watchProgress(from: number, before: Situation): void {
    const position = this.machine.position - this.machine.base;
    if (from > this.furthest) {
      this.furthest = from;
      if (this.stalls.size > 0) this.stalls.clear();
    }
    if (position > this.furthest) return;
    this.stalls.add(before.join(' '));
    if (this.stalls.has(this.situation().join(' '))) {
      this.stop ??= {
        reason: 'empty-token',
        message: 'The last token takes no input and changes nothing, so the real scanner would repeat it forever.',
      };
    } else if (this.stalls.size > this.mostStalls) {
      this.stop ??= { reason: 'limit', message: `The scanner made no progress in ${grouped(this.mostStalls)} tokens.` };
    }
  }

  /** An `<<EOF>>` action may switch to a condition whose own `<<EOF>>` rule then runs. */
  private endOfInput(): void {
    const { machine } = this;
    if (this.pending) {
      const oddity = { text: machine.text, matchOffset: Math.max(0, machine.start - machine.base) };
      this.emit({ ...this.pending.verdict, kind: 'skipped' }, this.pending.entry, oddity);
    }
    machine.more = false;
    const { memory } = this.follower;
    for (const seen = new Map<string, Rule>(); !this.stop;) {
      const { eofRule, index } = this.condition;
      machine.start = machine.textEnd = machine.position = machine.buffer.length;
      const situation = this.situation().join(' ');
      if (seen.has(situation)) this.eofCycle = [...seen.values()].slice([...seen.keys()].indexOf(situation));
      // With no variable counting, only a stack that grows for ever keeps a situation from coming back.
      else if (seen.size === this.mostStalls && this.follower.memory === memory)
        this.eofCycle = [...new Set([...seen.values()].slice(-50))];
      if (!eofRule || seen.has(situation) || seen.size === this.mostStalls) return;
      seen.set(situation, eofRule);
      const note = this.trace?.begin(machine, eofRule, this.condition, machine.start);
      const followed = this.follow(eofRule);
      const { verdict, stop, guess, nextGuess } = followed;
      this.noteGuess(guess);
      note?.(followed);
      machine.position = machine.buffer.length;
      if (verdict.kind === 'token') this.emit(verdict, 2 * index);
      this.noteGuess(nextGuess);
      if (stop) this.stop = stop.reason === 'terminated' ? { reason: 'end' } : stop;
    }
  }
}
