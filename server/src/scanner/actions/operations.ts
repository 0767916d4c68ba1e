// What flex's own operations do to the machine.

import { ENDS_SCAN, SWITCHES_BUFFER } from '../../spec/code/builtins';
import type { Stop } from '../follower';
import type { Machine } from '../machine';
import { exactly, UNKNOWN, type Value } from './values';

/** One of flex's operations, with the number that was passed to it. */
export interface Operation {
  readonly name: string;
  readonly value: number;
}

/** What following one action has come to so far. */
export class Course {
  /** The first guess that was made. */
  doubt?: string;
  /** Whether some guess may have changed more than this token's name. */
  diverges = false;
  rejects = false;
  /** The first few operations, and how often the text or the stack was looked at. */
  readonly operations: Operation[] = [];
  lookups = 0;
  stop?: Stop;

  /** Whether the action has been left for good. */
  get over(): boolean {
    return this.rejects || this.stop !== undefined;
  }

  guess(reason: string, diverges: boolean): void {
    this.doubt ??= reason;
    this.diverges ||= diverges;
  }
}

const ENDED: Stop = { reason: 'terminated', message: 'The action ends the scan here.' };

/** `conditions` are the names of the spec's start conditions. */
export function operate(
  name: string,
  argument: Value,
  machine: Machine,
  conditions: readonly string[],
  course: Course,
): Value {
  /** The argument, or `fallback` if nothing is known of it. */
  const number = (fallback: number, shown: (value: number) => string = String): number => {
    const value = argument.number ?? fallback;
    if (!argument.sure || argument.number === undefined)
      course.guess(`the value passed to ${name} is known only at run time; ${shown(value)} is assumed`, true);
    return value;
  };
  const condition = (): number => {
    const index = number(0, (value) => conditions[value] ?? String(value));
    if (index in conditions) return index;
    course.stop = { reason: 'fault', message: `The action passes ${index} to ${name}, which is no start condition.` };
    return machine.condition;
  };

  if (course.operations.length < 100) course.operations.push({ name, value: argument.number ?? 0 });
  switch (name) {
    case 'yy_push_state':
      machine.stack.push(machine.condition);
      machine.condition = condition();
      break;
    case 'BEGIN':
      machine.condition = condition();
      break;
    case 'yy_pop_state':
      if (machine.stack.length === 0)
        course.stop = {
          reason: 'fault',
          message: 'The action pops an empty stack, so the scanner stops with "start-condition stack underflow".',
        };
      machine.condition = machine.stack.pop() ?? machine.condition;
      break;
    case 'yyless':
      machine.less(number(machine.textEnd - machine.start));
      break;
    case 'yymore':
      machine.more = true;
      break;
    case 'REJECT':
      course.rejects = true;
      break;
    case 'unput':
    case 'yyunput':
      if (argument.number === undefined)
        course.guess(`the byte passed to ${name} is known only at run time, and is left out`, true);
      else if (!machine.unput(number(0) & 255))
        course.stop = {
          reason: 'fault',
          message: 'The action pushes back more than fits, so the scanner stops with "push-back overflow".',
        };
      break;
    case 'input':
    case 'yyinput':
      return exactly(machine.input());
    case 'yy_set_bol':
      machine.atLineStart = number(0) !== 0;
      break;
    default:
      if (ENDS_SCAN.includes(name)) course.stop = ENDED;
      if (SWITCHES_BUFFER.includes(name)) course.guess(`${name} changes the input, which is not followed`, true);
  }
  return UNKNOWN;
}
