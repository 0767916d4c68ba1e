import { ACTS } from '../../spec/code/slice';
import type { Statement } from '../../syntax/c/tree';
import { excerpt } from '../../text/phrases';
import type { Machine } from '../machine';
import { Evaluator, type Setting } from './evaluate';
import { Course } from './operations';
import { calculate, UNKNOWN, type Value } from './values';

/** How a statement was left. */
type Exit = 'next' | 'break' | 'continue' | 'return';

const MOST_STEPS = 20_000;
const DEEPEST = 250;

/** Traces a path through the slice of one action. Only integers and flex's own operations have any meaning here. */
export class Execution {
  readonly course = new Course();
  /** Set once a `return` is reached; the value is absent for a bare one. */
  returned?: { readonly value?: Value };
  private readonly evaluator: Evaluator;
  private steps = 0;
  private depth = 0;
  private furthest: number;

  constructor(
    private readonly setting: Setting,
    private readonly machine: Machine,
  ) {
    this.evaluator = new Evaluator(setting, machine, this.course, (callee, values) => this.call(callee, values));
    this.furthest = machine.position - machine.base;
  }

  run(statement: Statement): Exit {
    const { course, machine } = this;
    // A loop that reads input is making progress, however long it runs.
    if (machine.position - machine.base > this.furthest)
      [this.furthest, this.steps] = [machine.position - machine.base, 0];
    if (++this.steps > MOST_STEPS || this.depth > DEEPEST)
      course.guess('the action loops or recurses too long to be followed', true);
    if (course.over || this.steps > MOST_STEPS || this.depth > DEEPEST) return 'return';
    this.depth++;
    const exit = this.step(statement);
    this.depth--;
    return course.over ? 'return' : exit;
  }

  private step(statement: Statement): Exit {
    const { evaluator } = this;
    switch (statement.kind) {
      case 'do':
        evaluator.value(statement.expression);
        return 'next';
      case 'return':
        this.returned = { value: statement.expression && evaluator.value(statement.expression) };
        return 'return';
      case 'goto':
        this.course.guess('the action has a goto, which is not followed', true);
        return 'return';
      case 'case':
        return 'next';
      case 'break':
      case 'continue':
        return statement.kind;
      case 'block':
        return this.sequence(statement.body, 0);
      case 'if': {
        const { test, yes, no, likely } = statement;
        return this.run(
          evaluator.decide(evaluator.value(test.expression), test.text, this.effectsOf(statement), likely) ? yes : no,
        );
      }
      case 'loop':
        return this.loop(statement);
      case 'switch':
        return this.select(statement);
    }
  }

  private effectsOf(statement: Statement): number {
    return this.setting.programs.slicer.effects.get(statement) ?? 0;
  }

  private sequence(body: readonly Statement[], from: number): Exit {
    for (let i = from; i < body.length; i++) {
      const exit = this.run(body[i]);
      if (exit !== 'next') return exit;
    }
    return 'next';
  }

  private loop(statement: Statement & { kind: 'loop' }): Exit {
    const { test, testFirst, body, step } = statement;
    const holds = (): boolean =>
      this.evaluator.decide(this.evaluator.value(test.expression), test.text, this.effectsOf(statement));
    for (let first = !testFirst; first || holds(); first = false) {
      const exit = this.run(body);
      if (exit === 'break') break;
      if (exit === 'return' || this.run(step) === 'return') return 'return';
    }
    return 'next';
  }

  private select(statement: Statement & { kind: 'switch' }): Exit {
    const { test, body } = statement;
    const value = this.evaluator.value(test.expression);
    const matches = (label: Statement): boolean => {
      if (label.kind !== 'case' || !label.expression) return false;
      return this.evaluator.decide(
        calculate('==', [value, this.evaluator.value(label.expression)]),
        `switch (${excerpt(test.text)})`,
        this.effectsOf(statement),
      );
    };
    const found = body.findIndex(matches);
    const start = found >= 0 ? found : body.findIndex((label) => label.kind === 'case' && !label.expression);
    const exit = start < 0 ? 'next' : this.sequence(body, start);
    return exit === 'break' ? 'next' : exit;
  }

  private call(name: string, values: readonly Value[]): Value | undefined {
    const { routines, programs, memory } = this.setting;
    const helper = programs.slicer.helper(name);
    if (!helper) return undefined;
    const parameters = routines.get(name)?.parameters ?? [];
    const outer = parameters.map((parameter) => memory.get(parameter));
    const { returned, course } = this;
    const { doubt } = course;
    parameters.forEach((parameter, i) => memory.set(parameter, values[i] ?? UNKNOWN));
    course.doubt = this.returned = undefined;
    this.depth += 20;
    this.run(helper.body);
    this.depth -= 20;
    const value = (this.returned as Execution['returned'])?.value ?? UNKNOWN;
    const guessed = course.doubt !== undefined;
    // A guess in a function that only computes matters through its result alone.
    course.doubt = doubt ?? (helper.does & ACTS ? course.doubt : undefined);
    this.returned = returned;
    parameters.forEach((parameter, i) => memory.set(parameter, outer[i]));
    return guessed ? { ...value, sure: false } : value;
  }
}
