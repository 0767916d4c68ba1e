// Runs statements along one path. At a test that nobody can decide, a scan takes the likelier way and casts doubt on all
// that either way could write or skip. A summary instead takes each way in turn.

import { likelyEffect, unseenMacroIn } from '../callees';
import { dataFlowOf } from '../data-flow';
import { asToken, doesOf, routineDoes } from '../effects';
import { isExpression, type Node, nodesOf, SKIP, type Statement, type StatementOf, testText } from '../parser/tree';
import type { Program, Routine } from '../program';
import { ACTS, Does, EXITS } from '../runtime';
import type { Lexeme } from '../tokens';
import { calculate, converted, doubted, type Store, UNKNOWN, type Value } from '../values';
import { Evaluator } from './evaluate';
import type { Memory } from './memory';
import { contentsOf, placeOfVariable } from './places';
import { decisionValue, leaningOf, NO_LEANING } from './tests';
import type { Control, World } from './world';

/** How a statement was left. */
export type Exit = 'next' | 'break' | 'continue' | 'goto' | 'return';

/** What makes a summary tell the ways of a test apart. */
export const FORKS = ACTS | EXITS | Does.names;

const MOST_STEPS = 50_000;
const DEEPEST = 400;
/** Rounds of a loop that rest on guesses alone. A summary needs only enough to see what the loop does. */
const MOST_GUESSED_ROUNDS = 300;
const ROUNDS_IN_SUMMARY = 2;

interface Frame {
  readonly locals: Store;
  /** Where its statements begin in the path. */
  readonly base: number;
  result?: { readonly value?: Value; readonly at: Lexeme };
  /** Why it is a guess whether or what it returns. */
  doubt?: string;
}

export class Execution implements Control {
  /** A measure of the work done. */
  steps = 0;
  /** Set in a summary when this way only repeats a loop that others have shown. */
  redundant = false;
  private readonly evaluator: Evaluator;
  private frame: Frame = { locals: { cells: new Map(), time: 0 }, base: 0 };
  /** The statements that are running, outermost first. In a block or a switch, `indexes` tells which child is. */
  private readonly path: Statement[] = [];
  private readonly indexes: number[] = [];
  /** What is written while the path is longer than this is a guess. */
  private taintedFrom = Infinity;
  private label = '';
  private inResult = false;
  private decisions = 0;
  private stepLimit = MOST_STEPS;
  private progress: number;

  constructor(
    private readonly program: Program,
    private readonly memory: Memory,
    private readonly world: World,
  ) {
    this.evaluator = new Evaluator(program, memory, world, this);
    this.progress = world.progress;
  }

  get locals(): Store {
    return this.frame.locals;
  }

  /** Set once a `return` is reached; the value is absent for a bare one. */
  get result(): Frame['result'] {
    return this.frame.result;
  }

  /** Why it is a guess whether or what the action returns. */
  get doubt(): string | undefined {
    return this.frame.doubt;
  }

  runAction(statement: Statement): Exit {
    const exit = this.run(statement);
    if (exit === 'goto') this.world.guess('the action jumps to a label that is not followed', Does.hidden, undefined);
    return exit;
  }

  decide(site: Node, likely: boolean, reason: () => string, governed: readonly Node[]): boolean {
    this.decisions++;
    if (this.world.choose && governed.some((node) => doesOf(this.program, node) & FORKS))
      return this.world.choose(site);
    this.mayRun(reason(), governed);
    return likely;
  }

  mayRun(reason: string, governed: readonly Node[]): void {
    const { program, memory, path, indexes, frame } = this;
    let does = 0;
    const include = (nodes: readonly Node[]): number => {
      let bits = 0;
      for (const node of nodes) {
        bits |= doesOf(program, node);
        for (const key of memory.slice?.writesOf(node) ?? dataFlowOf(program, node).writes.keys())
          memory.doubt(key, reason);
      }
      does |= bits;
      return bits & EXITS;
    };
    // An exit that may be taken makes a guess of all that it would skip.
    let exits = include(governed);
    let depth = path.length - 1;
    while (exits && depth > frame.base) {
      const outer = path[--depth];
      if (outer.kind === 'loop') exits = (exits & ~(Does.break | Does.continue)) | include([outer]);
      else if (outer.kind === 'block' || outer.kind === 'switch')
        exits |= include(outer.body.slice(exits & Does.goto ? 0 : indexes[depth] + 1));
      if (outer.kind === 'switch') exits &= ~Does.break;
    }
    if (does & Does.unseen) memory.calledUnseen();
    if (does & Does.return) frame.doubt ??= reason;
    if (depth < this.taintedFrom) [this.taintedFrom, memory.taint] = [depth, memory.taint ?? reason];
    const first = governed.flatMap((node) => nodesOf(node)).find(isExpression);
    this.world.guess(reason, frame.base > 0 ? does & ACTS : does, first?.at);
  }

  call(routine: Routine, operands: readonly Value[]): Value {
    const { program, memory, frame: caller } = this;
    const body = routine.body?.() ?? SKIP;
    if (!(memory.slice ? memory.slice.enters(routine) : this.inResult || routineDoes(program, routine) & ACTS))
      return UNKNOWN;
    const frame: Frame = (this.frame = { locals: { cells: new Map(), time: memory.now }, base: this.path.length });
    routine.parameters.forEach((parameter, i) => {
      const { type, initial, at } = parameter;
      const value = operands[i] ?? (initial ? this.evaluator.value(initial) : UNKNOWN);
      memory.write(
        placeOfVariable(this.evaluator, parameter),
        this.evaluator.storable(value, type, { kind: 'name', at, name: '', variable: parameter }),
      );
    });
    if (this.run(body) === 'goto') this.giveUp('it jumps to a label that is not followed', body);
    this.frame = caller;
    const value = frame.result?.value ?? UNKNOWN;
    return doubted(routine.type.kind === 'string' ? value : converted(value, routine.type), frame.doubt);
  }

  private run(statement: Statement): Exit {
    const { path, world, memory, program } = this;
    const does = memory.slice ? 0 : doesOf(program, statement);
    if (memory.slice ? !memory.slice.matters(statement) : !(does & (FORKS | Does.local))) return 'next';
    if (world.progress > this.progress) [this.progress, this.stepLimit] = [world.progress, this.steps + MOST_STEPS];
    const depth = path.push(statement) - 1;
    const isSimple = statement.kind === 'do' || statement.kind === 'declare' || statement.kind === 'block';
    let exit: Exit = 'next';
    if (depth > DEEPEST || ++this.steps > this.stepLimit + MOST_STEPS)
      this.mayRun('it runs too long to be followed', [statement]);
    else if (!memory.slice && !isSimple && !(does & FORKS)) this.mayRun('it differs from match to match', [statement]);
    else exit = this.step(statement);
    path.pop();
    if (depth <= this.taintedFrom) [this.taintedFrom, memory.taint] = [Infinity, undefined];
    return world.over || this.redundant ? 'return' : exit;
  }

  private step(statement: Statement): Exit {
    const { evaluator, memory, world } = this;
    switch (statement.kind) {
      case 'do':
        return this.perform(statement);
      case 'declare': {
        const { variable } = statement;
        if (variable.storage !== 'local' && variable.storage !== 'entry') return 'next';
        const { value, members } = contentsOf(evaluator, variable.type, variable.initial, false);
        memory.write(placeOfVariable(evaluator, variable), value, members);
        return 'next';
      }
      case 'return': {
        const { expression, at } = statement;
        const { inResult } = this;
        const isWanted = this.frame.base === 0 || (memory.slice?.wantsResult(statement) ?? true);
        this.inResult ||= this.frame.base === 0;
        const value = expression && (isWanted ? evaluator.value(expression) : UNKNOWN);
        this.frame.result = { value: value && this.frame.base === 0 ? asToken(this.program, value) : value, at };
        this.inResult = inResult;
        return 'return';
      }
      case 'throw':
        world.operate('abort', UNKNOWN, statement.at);
        return 'return';
      case 'goto':
        this.label = statement.label;
        return 'goto';
      case 'break':
      case 'continue':
        return statement.kind;
      case 'block':
        return this.sequence(statement.body, 0);
      case 'if':
        return this.branch(statement);
      case 'loop':
        return this.loop(statement);
      case 'switch':
        return this.select(statement);
      case 'try':
        if (doesOf(this.program, statement.handlers) & (ACTS | EXITS)) world.assume('Nothing is thrown.', statement.at);
        return this.run(statement.body);
      case 'disputed':
        return this.dispute(statement);
      default:
        return 'next';
    }
  }

  private dispute(statement: StatementOf<'disputed'>): Exit {
    const { program, memory } = this;
    const { rivals, reason, body } = statement;
    const does = rivals ? doesOf(program, rivals) : EXITS;
    if (rivals && !(memory.slice?.matters(rivals) ?? does & (FORKS | Does.local))) return this.run(body);
    // Code that only writes leaves the rest sure, but it may write at any point.
    if (rivals && memory.slice && !(does & (ACTS | EXITS)))
      return memory.distrusting(memory.slice.writesOf(rivals), (does & Does.unseen) !== 0, reason, () =>
        this.run(body),
      );
    this.mayRun(reason, !rivals || does & EXITS ? [statement] : [rivals]);
    return this.run(body);
  }

  private perform(statement: StatementOf<'do'>): Exit {
    const { program, evaluator } = this;
    const macro = doesOf(program, statement) & Does.hidden ? unseenMacroIn(program, statement) : undefined;
    const effect = macro && likelyEffect(program, macro);
    if (!macro || !effect) return (evaluator.value(statement.expression), 'next');
    const reason = `${macro.name} is defined in a file that Lexlens cannot see`;
    const [operand] = macro.kind === 'call' ? macro.operands : [];
    if (effect === 'acts') return (this.world.guess(reason, Does.hidden, macro.at), 'next');
    const symbol = operand.kind === 'string' ? operand.bytes : evaluator.value(operand).symbol;
    this.frame.result = { value: { symbol, doubt: `${reason}; it is taken to return this token` }, at: macro.at };
    return 'return';
  }

  private sequence(body: readonly Statement[], from: number): Exit {
    const depth = this.path.length - 1;
    for (let i = from; i < body.length; i++) {
      this.indexes[depth] = i;
      const exit = this.run(body[i]);
      const target =
        exit === 'goto' ? body.findIndex((each) => each.kind === 'label' && each.label === this.label) : -1;
      if (target >= 0 && target < i && (this.world.choose || this.steps > this.stepLimit))
        this.giveUp('it jumps back too often to be followed', this.path[depth]);
      else if (target >= 0) i = target;
      else if (exit !== 'next') return exit;
    }
    return 'next';
  }

  private branch(statement: StatementOf<'if'>): Exit {
    const { program, world } = this;
    const { test, yes, no } = statement;
    const { likely, guards } = world.choose ? NO_LEANING : leaningOf(program, statement);
    const { number, doubt } = decisionValue(this.evaluator, test, likely);
    let holds = number === 1;
    if (doubt && guards)
      world.assume(
        `"${testText(test)}" guards against a failure, and is ${(holds = likely === true)}.`,
        test.expression.at,
      );
    else if (doubt) holds = this.decide(statement, holds, () => doubt, [yes, no]);
    return this.run(holds ? yes : no);
  }

  private loop(statement: StatementOf<'loop'>): Exit {
    const { test, testFirst, body, step } = statement;
    const { world } = this;
    for (let [first, guessed] = [!testFirst, 0]; ; first = false) {
      const [{ decisions }, { progress }] = [this, world];
      if (!first) {
        const { number, doubt } = decisionValue(this.evaluator, test, false);
        if (!(doubt ? this.decide(statement, number === 1, () => doubt, [statement]) : number === 1)) return 'next';
      }
      const exit = this.run(body);
      if (exit === 'break') return 'next';
      if (exit === 'return' || exit === 'goto') return exit;
      if (this.run(step) === 'return') return 'return';
      if (this.decisions > decisions && world.progress === progress) guessed++;
      if (world.choose && guessed > 0)
        for (const key of dataFlowOf(this.program, statement).writes.keys())
          this.memory.doubt(key, 'it changes in a loop');
      if (world.choose && guessed === ROUNDS_IN_SUMMARY) return ((this.redundant = true), 'return');
      if (guessed > MOST_GUESSED_ROUNDS || ++this.steps > this.stepLimit)
        return this.giveUp('a loop runs too long to be followed', statement);
    }
  }

  /** Leaves a statement unfinished. What comes after it still runs. */
  private giveUp(reason: string, statement: Statement): Exit {
    this.mayRun(reason, [statement]);
    return 'next';
  }

  private select(statement: StatementOf<'switch'>): Exit {
    const { test, body } = statement;
    const value = this.evaluator.value(test.expression);
    const reason = (): string => `"switch (${testText(test)})" is known only at run time`;
    const found = body.findIndex((label) => {
      if (label.kind !== 'case' || !label.expression) return false;
      const { number, doubt, assumes } = calculate('==', value, this.evaluator.value(label.expression));
      if (assumes) this.world.assume(assumes, label.expression.at);
      return doubt || number === undefined ? this.decide(label, number === 1, reason, [statement]) : number === 1;
    });
    const start = found >= 0 ? found : body.findIndex((label) => label.kind === 'case' && !label.expression);
    const exit = start < 0 ? 'next' : this.sequence(body, start);
    return exit === 'break' ? 'next' : exit;
  }
}
