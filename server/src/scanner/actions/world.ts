// What the generator's operations do to the machine in a scan, and what that leaves unknown.

import { contentOf, TEXT, TEXT_LENGTH } from '../../actions/data-flow';
import { LENT } from '../../actions/run/calls';
import { type Memory, textValue } from '../../actions/run/memory';
import type { World } from '../../actions/run/world';
import { ACTS, Does, type Operation, type Query, SWITCHES } from '../../actions/runtime';
import type { Lexeme } from '../../actions/tokens';
import { doubtAsByte, exactly, sureNumber, UNKNOWN, type Value } from '../../actions/values';
import type { Spec } from '../../spec/spec';
import { memoized } from '../../text/memo';
import type { Deed, Stop } from '../follower';
import type { Machine } from '../machine';
import { noting } from './deeds';

const ENDED: Stop = { reason: 'terminated', message: 'The action ends the scan here.' };

const fault = (message: string): Stop => ({ reason: 'fault', message });

export const UNDERFLOW = fault(
  'The action pops an empty stack, so the scanner stops with "start-condition stack underflow".',
);
export const EMPTY_TOP = fault(
  'The action looks at the top of an empty stack, so the scanner may crash or go on with any condition.',
);
export const OVERFLOW = fault('The action pushes back more than fits, so the scanner stops with "push-back overflow".');

export interface Guess {
  readonly reason: string;
  readonly at?: Lexeme;
}

/** The world of one action. */
export class ScanWorld implements World {
  /** The first guess that may change how the scan goes on, and the first that may change what the action returns. */
  ofCourse?: Guess;
  ofResult?: Guess;
  rejects = false;
  stop?: Stop;
  /** For a driver: whether it has come to the call of the scanner. */
  scans = false;
  /** Operations are added to this list, if there is one. */
  deeds?: Deed[];
  private text?: Value;
  /** The operations so far, as bits. */
  private done = 0;
  private sawEnd = false;

  constructor(
    private readonly spec: Spec,
    private readonly machine: Machine,
    private readonly memory: Memory,
    readonly assume: World['assume'],
    private readonly isDriver = false,
  ) {}

  get over(): boolean {
    return this.rejects || this.scans || this.stop !== undefined;
  }

  get progress(): number {
    return this.machine.position - this.machine.base;
  }

  guess(reason: string, does: number, at: Lexeme | undefined): void {
    if (does & (ACTS | Does.end)) this.ofCourse ??= { reason, at };
    if (does & (Does.return | Does.hidden)) this.ofResult ??= { reason, at };
  }

  /** Call when the action is over: pointers into its text lead nowhere from now on. */
  close(): void {
    if (this.text) this.spoilText('the text that it points to is gone');
  }

  ask(query: Query): Value {
    const { machine, spec } = this;
    if (query === 'condition')
      return {
        number: machine.condition,
        symbol: spec.conditions[machine.condition].name,
        doubt: this.ofCourse?.reason,
      };
    if (query === 'depth') return exactly(machine.stack.length);
    if (this.isDriver) return UNKNOWN;
    if (query === 'length') return exactly(machine.length);
    // A scanner keeps track of line starts only if some rule asks.
    if (query === 'lineStart') return hasAnchors(spec) ? exactly(+machine.atLineStart) : UNKNOWN;
    return (this.text ??= textValue(machine.text, this.memory.actionStart, false));
  }

  operate(operation: Operation, argument: Value, at: Lexeme): Value {
    const note = this.deeds && noting(this.deeds, operation, this.machine);
    const result =
      this.isDriver && !(Does[operation] & SWITCHES) ? this.inDriver(operation) : this.perform(operation, argument, at);
    note?.();
    this.done |= Does[operation];
    return result;
  }

  private inDriver(operation: Operation): Value {
    this.scans ||= operation === 'scan' || operation === 'parse' || operation === 'abort';
    return UNKNOWN;
  }

  private perform(operation: Operation, argument: Value, at: Lexeme): Value {
    const { machine } = this;
    const unsure = (reason: string): void => this.guess(reason, Does[operation], at);
    const number = (fallback: number, shown: (value: number) => string = String): number => {
      const value = argument.number ?? fallback;
      if (sureNumber(argument) === undefined)
        unsure(`the value passed to ${at.text} is known only at run time; ${shown(value)} is assumed`);
      return value;
    };
    switch (operation) {
      case 'begin':
      case 'push': {
        const { conditions } = this.spec;
        const index = number(0, (value) => conditions[value]?.name ?? String(value));
        if (operation === 'push') machine.stack.push(machine.condition);
        if (index in conditions) machine.condition = index;
        else if (!argument.doubt)
          this.stop = fault(`The action passes ${index} to ${at.text}, which is no start condition.`);
        break;
      }
      case 'pop':
        if (machine.stack.length === 0) this.stop = UNDERFLOW;
        machine.condition = machine.stack.pop() ?? machine.condition;
        break;
      case 'top':
        if (machine.stack.length === 0) this.stop = EMPTY_TOP;
        return { number: machine.stack.at(-1), doubt: this.ofCourse?.reason };
      case 'less':
      case 'pushback': {
        const { length } = machine;
        const kept = operation === 'less' ? number(length) : length - number(0);
        if (kept < 0 || kept > length) unsure(`${at.text} is given more than the text has`);
        this.rescan(unsure, at);
        machine.less(kept);
        if (machine.length < Math.min(kept, length)) unsure(`${at.text} splits a character`);
        const { store } = this.text ?? {};
        if (store) store.text = store.text?.slice(0, machine.text.length);
        break;
      }
      case 'more':
        this.rescan(unsure, at);
        machine.more = true;
        break;
      case 'reject':
        this.rescan(unsure, at);
        if (this.done & (Does.more | Does.less)) unsure('the action rejects a text that it has changed');
        this.rejects = true;
        break;
      case 'unput':
        this.unput(argument, unsure, at);
        break;
      case 'input':
        if (machine.more) unsure(`${at.text} follows yymore`);
        this.sawEnd = machine.position === machine.buffer.length;
        if (this.sawEnd) this.spoilText('the input has ended');
        return exactly(machine.input());
      case 'setLineStart':
        machine.atLineStart = number(0) !== 0;
        break;
      case 'abort':
        this.stop = ENDED;
        break;
      case 'print':
        break;
      default:
        unsure(`${at.text} changes the input, which is not followed`);
        this.spoilText('the input has been changed');
    }
    return UNKNOWN;
  }

  /** For an operation that has the text read again: the machine knows it only as it was matched. */
  private rescan(unsure: (reason: string) => void, at: Lexeme): void {
    const { memory } = this;
    const doubt =
      memory.doubtSince(contentOf(TEXT), memory.actionStart) ?? memory.doubtSince(TEXT_LENGTH, memory.actionStart);
    if (this.done & (Does.input | Does.unput))
      unsure(`${at.text} follows a read or a push-back, which has changed the buffer`);
    else if (this.text?.store?.cells.size || (doubt && doubt !== LENT))
      unsure(`the action changes the text before ${at.text}`);
    else if (doubt) this.assume('Functions of other files leave the text as it is.', at);
  }

  private unput(argument: Value, unsure: (reason: string) => void, at: Lexeme): void {
    const { machine } = this;
    if (argument.number === undefined || argument.onlySign)
      return unsure(`the byte passed to ${at.text} is known only at run time, and is left out`);
    if (doubtAsByte(argument)) unsure(`the byte passed to ${at.text} is known only at run time`);
    if (this.sawEnd || machine.more) unsure(`${at.text} follows ${this.sawEnd ? 'the end of input' : 'yymore'}`);
    const { store } = this.ask('text');
    const { writes } = machine;
    if (!machine.unput(argument.number & 255)) this.stop = OVERFLOW;
    if (store) store.terminated = false;
    if (machine.writes !== writes) this.spoilText(`${at.text} has overwritten the text`);
  }

  private spoilText(reason: string): void {
    const { store } = this.ask('text');
    if (store) store.spoiled ??= reason;
  }
}

const hasAnchors = memoized(({ rules }: Spec): boolean => rules.some(({ pattern }) => pattern?.anchored));
