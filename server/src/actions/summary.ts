// What an action does on any text: the ways through it, found by running it with nothing known but its own variables.

import { sameLists } from '../text/lists';
import { TEXT } from './data-flow';
import { doesOf } from './effects';
import type { Statement } from './parser/tree';
import type { Program } from './program';
import { Execution, type Exit } from './run/execute';
import { Memory } from './run/memory';
import type { World } from './run/world';
import { ACTS, Does, EXITS, type Operation, type Query, SWITCHES } from './runtime';
import type { Lexeme } from './tokens';
import { CURRENT, exactly, FIRST_BYTE, isKnown, LENGTH, UNKNOWN, type Value } from './values';

export interface Step {
  readonly operation: Operation;
  readonly argument: Value;
  readonly at: Lexeme;
}

export interface Way {
  /** `next` goes on scanning. `falls` runs on into the code of the next rule. */
  readonly ending: 'next' | 'return' | 'reject' | 'abort' | 'scan' | 'falls';
  readonly result?: Value;
  /** Where it returns. */
  readonly at?: Lexeme;
  /** The generator's operations, in order. */
  readonly steps: readonly Step[];
  /** Why it may do more than this tells. */
  readonly doubt?: string;
  readonly assumptions: readonly { readonly message: string; readonly at: Lexeme }[];
}

export interface Summary {
  readonly ways: readonly Way[];
  /** False if there are too many ways to list. Those listed then favour tests that have not gone both ways. */
  readonly complete: boolean;
  /** All that it can do on any way, as bits of `Does`. */
  readonly does: number;
}

const ALL_WAYS_UP_TO = 24;
const MOST_RUNS = 200;
/** In statements. Only an action that calls a whole parser of its own comes near. */
const MOST_WORK = 1_500;
const MOST_STEPS = 100;

/** With a `condition`, the code is known to run in that one. */
export function summarize(program: Program, code: Statement, condition?: number): Summary {
  const ways: Way[] = [];
  const taken = new Map<object, number>();
  const pending: (readonly boolean[])[] = [[]];
  let complete = true;
  let work = 0;
  for (let runs = 0, script; work < MOST_WORK && (script = pending.pop()); runs++) {
    const world = new AnyInput(script, condition);
    const memory = new Memory(undefined);
    const execution = new Execution(program, memory, world);
    const exit = execution.runAction(code);
    work += execution.steps;
    if (!execution.redundant) ways.push(wayOf(world, execution, exit));
    world.choices.forEach(({ site, way }) => taken.set(site, (taken.get(site) ?? 0) | (way ? 1 : 2)));
    for (let i = script.length; i < world.choices.length; i++) {
      const { site } = world.choices[i];
      const isWorthwhile =
        runs + pending.length < ALL_WAYS_UP_TO || (taken.get(site) !== 3 && runs + pending.length < MOST_RUNS);
      if (isWorthwhile) pending.push([...world.choices.slice(0, i).map(({ way }) => way), true]);
      else complete = false;
    }
  }
  return { ways, complete: complete && pending.length === 0 && ways.length > 0, does: doesOf(program, code) };
}

function wayOf(
  { ending, steps, doubt, assumptions }: AnyInput,
  { result, doubt: resultDoubt }: Execution,
  exit: Exit,
): Way {
  const common = { steps, doubt: doubt ?? resultDoubt, assumptions };
  if (ending) return { ...common, ending };
  if (exit === 'return') return { ...common, ending: 'return', result: result?.value, at: result?.at };
  return { ...common, ending: exit === 'next' ? 'falls' : 'next' };
}

/** The world of one run. It follows its script of choices, and from there on takes every test as false. */
class AnyInput implements World {
  readonly steps: Step[] = [];
  readonly choices: { site: object; way: boolean }[] = [];
  readonly assumptions: { message: string; at: Lexeme }[] = [];
  readonly progress = 0;
  ending?: 'reject' | 'abort' | 'scan';
  doubt?: string;
  private current: Value;
  private length: Value = { origin: LENGTH, offset: 0 };

  constructor(
    private readonly script: readonly boolean[],
    condition: number | undefined,
  ) {
    this.current = condition === undefined ? { origin: CURRENT } : exactly(condition);
  }

  get over(): boolean {
    return this.ending !== undefined;
  }

  operate(operation: Operation, argument: Value, at: Lexeme): Value {
    if (operation === 'print') return UNKNOWN;
    if (this.steps.push({ operation, argument, at }) > MOST_STEPS)
      [this.ending, this.doubt] = ['abort', 'it does too much to list'];
    if (operation === 'begin' || operation === 'push') this.current = argument;
    else if (operation === 'pop') this.current = UNKNOWN;
    else if (operation === 'less' || operation === 'pushback') this.length = operation === 'less' ? argument : UNKNOWN;
    else if (operation === 'reject' || operation === 'abort') this.ending = operation;
    else if (operation === 'scan' || operation === 'parse') this.ending = 'scan';
    return UNKNOWN;
  }

  ask(query: Query): Value {
    if (query === 'condition') return this.current;
    if (query === 'length') return this.length;
    const isIntact = this.steps.every(({ operation }) => Does[operation] & SWITCHES);
    return query === 'text' && isIntact ? { origin: TEXT } : UNKNOWN;
  }

  choose(site: object): boolean {
    const way = this.script[this.choices.length] ?? false;
    this.choices.push({ site, way });
    return way;
  }

  guess(reason: string, does: number): void {
    if (does & (ACTS | EXITS)) this.doubt ??= reason;
  }

  assume(message: string, at: Lexeme): void {
    this.assumptions.push({ message, at });
  }
}

/** The way that the code always goes, if there is just one and nothing about it is in doubt. */
export function onlyWay({ ways, complete }: Summary): Way | undefined {
  const [first] = ways;
  return complete && ways.every((way) => !way.doubt && sameResult(way, first) && sameSteps(way, first))
    ? first
    : undefined;
}

const sameValue = (a: Value | undefined, b: Value | undefined): boolean =>
  a === b ||
  (a !== undefined &&
    b !== undefined &&
    (isKnown(a) || a.origin === FIRST_BYTE || a.origin === LENGTH) &&
    !a.doubt &&
    !b.doubt &&
    !a.store &&
    a.number === b.number &&
    a.symbol === b.symbol &&
    a.origin === b.origin &&
    a.offset === b.offset);

export function sameResult(a: Way, b: Way): boolean {
  return a === b || (a.ending === b.ending && a.result !== UNKNOWN && sameValue(a.result, b.result));
}

export function sameSteps(a: Way, b: Way): boolean {
  const takesNothing = ({ operation }: Step): boolean =>
    operation === 'pop' || operation === 'more' || operation === 'reject';
  return (
    a === b ||
    sameLists(
      a.steps,
      b.steps,
      (x, y) =>
        x.operation === y.operation &&
        (takesNothing(x) || (x.argument !== UNKNOWN && sameValue(x.argument, y.argument))),
    )
  );
}

export function cachedSummary(program: Program, code: Statement): Summary {
  let summary = program.summaries.get(code);
  if (!summary) program.summaries.set(code, (summary = summarize(program, code)));
  return summary;
}
