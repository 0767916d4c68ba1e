import { likelyEffect, unseenMacroIn } from '../../actions/callees';
import { contentOf, TEXT } from '../../actions/data-flow';
import { doesOf } from '../../actions/effects';
import { isExpression, nodesOf, SKIP, type Statement } from '../../actions/parser/tree';
import type { Program } from '../../actions/program';
import { Execution, type Exit } from '../../actions/run/execute';
import { Memory } from '../../actions/run/memory';
import { ACTS, Does, MOVES_INPUT, SWITCHES } from '../../actions/runtime';
import type { Slice } from '../../actions/slice';
import { onlyWay, sameResult, sameSteps, type Way } from '../../actions/summary';
import type { Lexeme } from '../../actions/tokens';
import { sureNumber } from '../../actions/values';
import { actionSummary, actionTree, mayDo, sliceOf, spanOfToken } from '../../spec/code/actions';
import { lineNumber } from '../../spec/labels';
import { type Condition, fileAt, type Rule, type Spec } from '../../spec/spec';
import { memoized } from '../../text/memo';
import { excerpt } from '../../text/phrases';
import type { Followed, Follower, Remark, Stop } from '../follower';
import type { Machine } from '../machine';
import type { Verdict } from '../tokens';
import { driversStart, interference } from './callers';
import { doubtOfResult, returned, verdictOfWay, withoutReturn } from './verdicts';
import { type Guess, ScanWorld } from './world';

const RETURNED_ZERO: Stop = {
  reason: 'terminated',
  message: 'What the action returns tells the caller that the input has ended.',
};
const MOST_ASSUMPTIONS = 50;

function stopAtEntry({ stop }: ScanWorld): Guess | undefined {
  return stop && { reason: 'the code that runs before a match stops the scanner, which is not followed' };
}

/** Follows the actions of one scan. Where the path depends on run-time values it takes the likeliest, and says so. */
export class ActionFollower implements Follower {
  work = 0;
  private readonly program: Program;
  private readonly slice: Slice;
  private readonly variables: Memory;
  private readonly assumed = new Map<string, Remark>();
  private readonly verdicts = new Map<Rule | undefined, Map<string, Verdict>>();
  private readonly met = new Set<Rule | undefined>();
  /** The rule whose action runs. What is said of code in a header is said at its line. */
  private rule?: Rule;
  private hasNul = false;

  constructor(
    private readonly spec: Spec,
    private readonly notesDeeds = false,
  ) {
    this.program = spec.program();
    this.slice = sliceOf(spec);
    this.variables = new Memory(this.slice);
  }

  get memory(): number {
    return this.variables.hash;
  }

  get assumptions(): Remark[] {
    return [...this.assumed.values()];
  }

  start(machine: Machine, chosen: Condition | undefined): Remark | undefined {
    const { spec, program, slice, variables } = this;
    this.hasNul = machine.buffer.includes(0);
    const [driver, ...others] = slice.outside.drivers;
    if (driver?.body) this.run(driver.body(), new ScanWorld(spec, machine, variables, () => undefined, true));
    for (const { name, body } of others)
      for (const key of slice.writesOf(body?.() ?? SKIP)) variables.doubt(key, `${name} may set it before the scan`);
    for (const { code, routine, callback } of slice.outside.between) {
      for (const key of callback ? slice.writesOf(code) : [])
        if (slice.outsideWrites.get(slice.canonical(key)) === undefined)
          variables.doubt(key, `${routine.name} may set it before the scan`);
    }
    for (const { name, at, body } of slice.outside.shared) {
      const code = body?.() ?? SKIP;
      if (doesOf(program, code) & (SWITCHES | MOVES_INPUT) || slice.remembers(code, true))
        this.assume(`No other file calls ${name}.`, at);
    }
    const { condition, guess } = driversStart(spec);
    machine.condition = chosen?.index ?? condition;
    const before = chosen ? undefined : (guess ?? interference(spec, 'before', condition, machine.stack.length));
    const first = this.world(machine);
    this.run(program.treeOf(program.runtime.firstCall), first);
    machine.condition = chosen?.index ?? machine.condition;
    const entry = this.world(machine);
    this.run(program.entry, entry);
    return this.remark(
      before ??
        first.ofCourse ??
        first.ofResult ??
        entry.ofCourse ??
        stopAtEntry(first) ??
        stopAtEntry(entry) ??
        this.returnAtEntry(),
    );
  }

  fixed(rule: Rule | undefined, condition: Condition): Verdict | undefined {
    const { spec, slice, program } = this;
    const way = onlyWay(actionSummary(spec, rule));
    if (!way || way.steps.length > 0 || slice.remembers(actionTree(spec, rule), true)) return undefined;
    const verdict = verdictOfWay(spec, rule, way);
    const isWatched = (): boolean =>
      slice.exposed || slice.matters(program.entry) || interference(spec, 'between', condition.index, 1) !== undefined;
    if (!verdict || (way.ending === 'return' && isWatched())) return undefined;
    const writesText = (): boolean =>
      [...slice.writesOf(actionTree(spec, rule))].some(
        (key) => key === TEXT || slice.canonical(key) === slice.canonical(contentOf(TEXT)),
      );
    if (verdict.namedByFirstByte && (this.hasNul || writesText() || !rule || rule.eof || rule.pattern?.context))
      return undefined;
    this.meet(rule);
    for (const { message, at } of way.assumptions) this.assume(message, at);
    return verdict;
  }

  follow(rule: Rule | undefined, machine: Machine): Followed {
    const { spec } = this;
    this.meet(rule);
    const plain = rule && !this.notesDeeds ? this.plainSwitchOf(rule) : undefined;
    if (plain) {
      this.work++;
      machine.condition = plain.target;
      return plain.followed;
    }
    const world = this.world(machine);
    if (this.notesDeeds) world.deeds = [];
    const { result, exit } = this.run(actionTree(spec, rule), world);
    if (exit === 'next') world.guess('the action runs on into that of the next rule', Does.hidden, undefined);
    const returns = result !== undefined && !world.over;
    const { ofCourse, ofResult } = this.lastingGuesses(rule, world);
    const doubt = returns ? doubtOfResult(result.value) : undefined;
    const mayReturnAnything = ofResult && actionSummary(spec, rule).ways.some((way) => doubtOfResult(way.result));
    if (doubt ?? mayReturnAnything)
      this.assume('A token that is chosen at run time is not 0, which would end the scan.', result?.at);
    const endsInput = returns && result.value?.number === 0;
    const stop = world.stop ?? (endsInput ? RETURNED_ZERO : undefined);
    const verdict = returns && !endsInput ? returned(spec, rule, result.value) : withoutReturn(spec, rule);
    // After `yymore`, only a return makes the match a token of its own.
    const guess =
      ofCourse ??
      (machine.more ? ofResult : undefined) ??
      (endsInput && doubt ? { reason: doubt, at: result.at } : undefined);
    const nextGuess = !stop && (returns || world.ofResult) ? this.afterReturn(machine, ofResult) : undefined;
    return {
      verdict: this.shared(verdict, (ofResult ?? ofCourse)?.reason ?? doubt ?? verdict.uncertain),
      rejects: world.rejects,
      returns,
      stop,
      deeds: world.deeds,
      guess: this.remark(guess),
      nextGuess: this.remark(nextGuess),
    };
  }

  /** Most scanners enter and leave a condition for every string and comment. Such an action need not be run each time. */
  private readonly plainSwitchOf = memoized((rule: Rule): { target: number; followed: Followed } | undefined => {
    const { spec, slice } = this;
    if (mayDo(spec, rule, ACTS & ~Does.begin) || !mayDo(spec, rule, Does.begin)) return undefined;
    const { ways, complete } = actionSummary(spec, rule);
    if (!complete || ways.length > 1 || slice.remembers(actionTree(spec, rule), true)) return undefined;
    const [{ ending, steps, doubt, assumptions }] = ways;
    const target = steps.length === 1 ? sureNumber(steps[0].argument) : undefined;
    if (ending !== 'next' || doubt || assumptions.length > 0 || target === undefined || !(target in spec.conditions))
      return undefined;
    const verdict = withoutReturn(spec, rule);
    return { target, followed: { verdict: this.shared(verdict, verdict.uncertain) } };
  }, new WeakMap());

  private world(machine: Machine): ScanWorld {
    return new ScanWorld(this.spec, machine, this.variables, this.assume);
  }

  private run(code: Statement, world: ScanWorld): Pick<Execution, 'result'> & { exit: Exit } {
    this.variables.beginAction();
    const execution = new Execution(this.program, this.variables, world);
    const exit = execution.runAction(code);
    world.close();
    this.work += execution.steps;
    return { result: execution.result, exit };
  }

  /** A guess does not count where every way through the action comes to the same. */
  private lastingGuesses(
    rule: Rule | undefined,
    { ofCourse, ofResult }: ScanWorld,
  ): { ofCourse?: Guess; ofResult?: Guess } {
    if (!ofCourse && !ofResult) return {};
    const { ways, complete } = actionSummary(this.spec, rule);
    const agree = (same: (a: Way, b: Way) => boolean): boolean =>
      complete && ways.length > 1 && ways.every((way) => !way.doubt && same(way, ways[0]));
    const switchesOnly = ways.every(({ steps }) => steps.every(({ operation }) => Does[operation] & SWITCHES));
    if (!agree(sameResult)) return { ofCourse, ofResult };
    return { ofCourse: switchesOnly && agree(sameSteps) ? undefined : ofCourse };
  }

  /** The caller has its turn, and calls the scanner again. With a `guess`, that may not have happened. */
  private afterReturn(machine: Machine, guess: Guess | undefined): Guess | undefined {
    const { spec, program, variables, slice } = this;
    variables.returned();
    const outside = interference(spec, 'between', machine.condition, machine.stack.length);
    if (!slice.matters(program.entry)) return outside;
    const world = this.world(machine);
    this.run(
      guess ? { kind: 'disputed', reason: guess.reason, body: program.entry, rivals: program.entry } : program.entry,
      world,
    );
    return outside ?? world.ofCourse ?? stopAtEntry(world) ?? this.returnAtEntry();
  }

  private returnAtEntry(): Guess | undefined {
    const { entry } = this.program;
    if (!(doesOf(this.program, entry) & (Does.return | Does.abort))) return undefined;
    return {
      reason: 'the code before the first rule can return, which is not followed',
      at: nodesOf(entry).find(isExpression)?.at,
    };
  }

  /** States what following a rule's action takes for granted of code that is not there. */
  private meet(rule: Rule | undefined): void {
    this.rule = rule;
    if (this.met.has(rule)) return;
    this.met.add(rule);
    const { spec, program } = this;
    const macro = mayDo(spec, rule, Does.macro)
      ? nodesOf(actionTree(spec, rule)).flatMap((node) =>
          isExpression(node) ? [] : (unseenMacroIn(program, node) ?? []),
        )
      : [];
    for (const { name, at } of macro.filter((each) => !likelyEffect(program, each)))
      this.assume(`${name}, which Lexlens cannot see, neither returns nor changes the scan.`, at);
    const missing = mayDo(spec, rule, Does.unseen)
      ? program.preprocessor.lookups.filter(
          ({ header, from, written }) => !header && !from && !/tab\.h|pars|gram|yacc/i.test(written),
        )
      : [];
    for (const { written, at } of missing)
      this.assume(`The macros of ${excerpt(written)}, which was not found, neither return nor change the scan.`, at);
    if (program.macro('YY_INPUT')) this.assume('YY_INPUT passes the input on as it is.', program.macro('YY_INPUT')?.at);
  }

  private readonly assume = (message: string, at: Lexeme | undefined): void => {
    if (!this.assumed.has(message) && this.assumed.size < MOST_ASSUMPTIONS)
      this.assumed.set(message, this.said(message, at));
  };

  private remark(guess: Guess | undefined): Remark | undefined {
    return guess && this.said(guess.reason, guess.at);
  }

  private said(message: string, at: Lexeme | undefined): Remark {
    const { spec, rule } = this;
    const span = (at && spanOfToken(spec, at)) ?? rule?.patternSpan ?? spec.rulesSection;
    const { path } = fileAt(spec, span.start);
    // A message is bytes of the spec, apart from the … that ends a long quotation.
    const text = message.replace(/[\0-\xff]+/g, spec.source.codec.decode);
    return { message: text, line: lineNumber(spec, span.start), ...(path && { path }) };
  }

  /** Tokens that fare alike share one verdict. */
  private shared({ rule, name, kind }: Verdict, uncertain: string | undefined): Verdict {
    const key = `${kind} ${name} ${uncertain}`;
    let known = this.verdicts.get(rule);
    if (!known) this.verdicts.set(rule, (known = new Map<string, Verdict>()));
    let verdict = known.get(key);
    if (!verdict) known.set(key, (verdict = { rule, name, kind, uncertain }));
    return verdict;
  }
}
