import { EFFECTS } from '../../spec/code/builtins';
import type { Programs } from '../../spec/code/programs';
import type { Routines } from '../../spec/code/routines';
import { ACTS, REMEMBERS } from '../../spec/code/slice';
import { type Expression, lastPart } from '../../syntax/c/tree';
import { excerpt } from '../../text/phrases';
import type { Machine } from '../machine';
import { symbolOfByte } from '../tokens';
import type { Memory } from './memory';
import { constantSymbol, symbolOfCall } from './naming';
import { type Course, operate } from './operations';
import { calculate, exactly, truthOf, UNKNOWN, type Value } from './values';

const CONSTANTS = new Map(
  Object.entries({ true: 1, TRUE: 1, false: 0, FALSE: 0, NULL: 0, nullptr: 0, YY_NULL: 0, YYEOF: 0, EOF: -1 }),
);
const DEEPEST_MACRO = 8;

export interface Setting {
  readonly programs: Programs;
  readonly routines: Routines;
  readonly conditions: readonly string[];
  readonly memory: Memory;
}

/** Works out the values of expressions in one action, and does to the machine what flex's operations in them do. */
export class Evaluator {
  private macroDepth = 0;
  /** Whether a guess has led here, so that what is assigned from now on is a guess too. */
  private guessing = false;

  constructor(
    private readonly setting: Setting,
    private readonly machine: Machine,
    private readonly course: Course,
    /** Follows a function of the file, if the callee is one. */
    private readonly enter: (callee: string, values: readonly Value[]) => Value | undefined,
  ) {}

  value(expression: Expression): Value {
    if (this.course.over) return UNKNOWN;
    switch (expression.kind) {
      case 'constant':
        return expression.value === undefined
          ? UNKNOWN
          : {
              number: expression.value,
              symbol: expression.text[0] === "'" ? symbolOfByte(expression.value) : undefined,
              sure: true,
            };
      case 'name':
        return this.name(expression);
      case 'call':
        return this.call(expression);
      case 'assign':
        return this.assign(expression);
      case 'ternary': {
        const [test, yes, no] = expression.operands;
        const decider = this.value(test);
        const result = this.value(
          this.decide(decider, expression.text, this.setting.programs.slicer.effects.get(expression) ?? 0) ? yes : no,
        );
        return decider.sure && decider.number !== undefined ? result : { ...result, sure: false };
      }
      case 'operation':
        return this.operation(expression);
    }
  }

  /** Which way a test goes. `does` is what the code that it guards can do, and `likely` the way to take in the dark. */
  decide(value: Value, text: string, does: number, likely = false): boolean {
    const truth = truthOf(value);
    if (value.sure && truth !== undefined) return truth;
    if (does & REMEMBERS) this.setting.memory.doubtAll();
    if (does & ~REMEMBERS)
      this.course.guess(
        `"${excerpt(text)}" is known only at run time; it is taken as ${truth ?? likely}`,
        (does & ACTS) !== 0,
      );
    this.guessing ||= (does & REMEMBERS) !== 0;
    return truth ?? likely;
  }

  private name(expression: Expression & { kind: 'name' }): Value {
    const { name } = expression;
    const { machine } = this;
    const { memory, conditions, programs } = this.setting;
    if (name === 'YY_START' || name === 'YYSTATE') {
      return this.course.operations.some((each) => each.name === 'yy_pop_state')
        ? this.lookedUp(machine.condition)
        : exactly(machine.condition);
    }
    if (name === 'yyleng') return this.lookedUp(machine.textEnd - machine.start);
    if (EFFECTS.has(name) && /^[A-Z]/.test(name)) return operate(name, UNKNOWN, machine, conditions, this.course);
    if (conditions.includes(name)) return { number: conditions.indexOf(name), symbol: name, sure: true };
    const held =
      memory.get(name) ??
      memory.initialValue(name, (text) => (/^-?\d/.test(text) ? exactly(Number(text)) : this.constant(text)));
    if (held) return held;
    const symbol = programs.slicer.assigned.has(name) ? undefined : constantSymbol(expression);
    return symbol === undefined ? UNKNOWN : { ...this.constant(name), symbol, sure: true };
  }

  /** A value that differs from match to match. */
  private lookedUp(number: number): Value {
    this.course.lookups += 2;
    return exactly(number);
  }

  /** The number of a name that is no variable, if the file or the language gives it one. */
  private constant(name: string): Value {
    const { conditions, routines, programs } = this.setting;
    const known = conditions.includes(name) ? conditions.indexOf(name) : CONSTANTS.get(name);
    if (known !== undefined) return exactly(known);
    const macro = routines.get(name);
    const whole =
      macro?.kind === 'macro' && !macro.parameters && this.macroDepth < DEEPEST_MACRO
        ? programs.parse(macro.body.text).whole
        : undefined;
    const body = whole?.kind === 'block' ? whole.body[0] : undefined;
    if (body?.kind !== 'do' || (body.expression.kind !== 'constant' && body.expression.kind !== 'name'))
      return { symbol: name, sure: true };
    this.macroDepth++;
    const value = this.value(body.expression);
    this.macroDepth--;
    return value;
  }

  private call(expression: Expression & { kind: 'call' }): Value {
    const { callee, operands } = expression;
    const { machine, course } = this;
    const values = operands.map((operand) => this.value(operand));
    if (course.over) return UNKNOWN;
    if (EFFECTS.has(callee)) return operate(callee, values[0] ?? UNKNOWN, machine, this.setting.conditions, course);
    if (callee === 'yy_top_state')
      return machine.stack.length > 0 ? this.lookedUp(machine.stack[machine.stack.length - 1]) : UNKNOWN;
    if (callee === 'YY_AT_BOL') return this.lookedUp(+machine.atLineStart);
    if (callee === 'YYLeng' || (callee === 'strlen' && isText(operands[0])))
      return this.lookedUp(machine.textEnd - machine.start);
    const result = this.enter(lastPart(callee), values);
    const named = symbolOfCall(expression);
    return named?.sure && !result?.symbol
      ? named
      : result?.symbol !== undefined || result?.number !== undefined
        ? result
        : (named ?? UNKNOWN);
  }

  private assign({ target, operands: [source], postfix }: Expression & { kind: 'assign' }): Value {
    const { memory, programs } = this.setting;
    const matters = programs.slicer.variables.has(target);
    // A counter that nothing has set yet most likely starts at 0.
    const counts =
      source.kind === 'operation' && source.operands[0]?.kind === 'name' && source.operands[0].name === target;
    if (matters && counts && !memory.get(target) && this.value(source.operands[0]).number === undefined)
      memory.set(target, { number: 0, sure: false });
    const before = postfix && counts ? this.value(source.operands[0]) : undefined;
    const value = this.value(source);
    if (matters) memory.set(target, this.guessing ? { ...value, sure: false } : value);
    return before ?? value;
  }

  private operation(expression: Expression & { kind: 'operation' }): Value {
    const { op, operands } = expression;
    if (op === '&&' || op === '||') return this.logical(expression, op === '||');
    if (isText(operands[0]) && (op === '[]' || (op === '*' && operands.length === 1))) {
      const { number, sure } = op === '*' ? exactly(0) : this.value(operands[1]);
      const { buffer, start, textEnd } = this.machine;
      this.course.lookups += number === 0 ? 1 : 2;
      if (number === undefined || number < 0 || number > textEnd - start) return UNKNOWN;
      const byte = number === textEnd - start ? 0 : buffer[start + number];
      return { number: byte, symbol: symbolOfByte(byte), sure };
    }
    const values = operands.map((operand) => this.value(operand));
    return op === ',' ? values[values.length - 1] : calculate(op, values);
  }

  /** `decisive` is the value of an operand that settles the result: true for `||`. */
  private logical(expression: Expression & { kind: 'operation' }, decisive: boolean): Value {
    const left = this.value(expression.operands[0]);
    const does = this.setting.programs.slicer.effects.get(expression) ?? 0;
    if (left.sure && truthOf(left) === decisive) return exactly(+decisive);
    if (does !== 0 && this.decide(left, `the left side of ${expression.op}`, does, !decisive) === decisive)
      return { number: +decisive, sure: false };
    const right = this.value(expression.operands[1]);
    if (truthOf(right) === decisive || truthOf(left) === decisive)
      return { number: +decisive, sure: right.sure && truthOf(right) === decisive };
    return left.number === undefined || right.number === undefined
      ? UNKNOWN
      : { number: +!decisive, sure: left.sure && right.sure };
  }
}

export function isText(expression: Expression | undefined): boolean {
  return expression?.kind === 'name'
    ? expression.name === 'yytext'
    : expression?.kind === 'call' && expression.callee === 'YYText';
}
