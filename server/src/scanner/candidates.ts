import type { Label } from '../automata/dfa';
import { HEAD_END } from '../spec/lower';
import type { Condition, Rule } from '../spec/spec';
import type { Muncher } from './munch';
import type { Scanner } from './tables';

/** A place in the input at which a match begins. */
export interface Origin {
  readonly input: Uint8Array;
  readonly from: number;
  readonly condition: Condition;
  readonly atLineStart: boolean;
}

/** `end` includes trailing context. */
export interface Candidate {
  readonly rule: Rule;
  readonly end: number;
}

/** Every non-empty match up to `limit`, in the order in which flex tries them: longest first, then earliest rule. */
export function* candidates(
  { tables }: Scanner,
  muncher: Muncher,
  origin: Origin,
  limit: number,
): Generator<Candidate, void> {
  const { input, from, condition, atLineStart } = origin;
  const table = tables[condition.index];
  const labels: Label[] = [];
  muncher.retrace(table.entry(atLineStart), input, from, limit, (state) => labels.push(muncher.dfa.label(state)));
  for (let length = labels.length - 1; length > 0; length--) {
    for (const slot of table.accepting(labels[length])) yield { rule: condition.rules[slot], end: from + length };
  }
}

/** Where the token ends once trailing context is cut off, as flex cuts it: for variable context, at the last end of the head. */
export function tokenEnd({ expressions }: Scanner, muncher: Muncher, origin: Origin, { rule, end }: Candidate): number {
  const cut = rule.pattern?.cut;
  const expression = expressions[rule.number - 1];
  if (cut?.kind === 'head') return origin.from + cut.length;
  if (cut?.kind === 'tail') return end - cut.length;
  if (cut?.kind !== 'variable' || !expression) return end;
  let headEnd = origin.from;
  muncher.retrace([expression], origin.input, origin.from, end, (state, at) => {
    if (muncher.dfa.label(state).marks.some(({ tag }) => tag === HEAD_END)) headEnd = at;
  });
  return headEnd;
}
