import { Does, type Operation } from '../../actions/runtime';
import { offsetOf } from '../../spec/input';
import { toByteString } from '../../text/codec';
import type { Deed } from '../follower';
import type { Machine } from '../machine';

const MOVES = Does.less | Does.pushback | Does.unput | Does.input;

/** Call before an operation, and the result after it. A run of reads or of push-backs is one deed. */
export function noting(deeds: Deed[], operation: Operation, machine: Machine): () => void {
  const before = machine.position - machine.base;
  return () => {
    const text = Does[operation] & MOVES ? between(machine, before + machine.base, machine.position) : '';
    const { condition } = machine;
    const last = deeds.at(-1);
    if (last?.operation !== operation || !(Does[operation] & MOVES)) deeds.push({ operation, condition, text });
    else deeds[deeds.length - 1] = { ...last, text: operation === 'input' ? last.text + text : text + last.text };
  };
}

function between({ sample, buffer }: Machine, a: number, b: number): string {
  const [start, end] = [Math.min(a, b), Math.max(a, b)].map((index) => offsetOf(sample, index));
  return toByteString((sample.offsets ? sample.bytes : buffer).subarray(start, end));
}
