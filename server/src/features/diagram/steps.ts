import { advance, closure } from '../../automata/graph';
import { tokenEnd } from '../../scanner/candidates';
import { Muncher } from '../../scanner/munch';
import type { Scanner } from '../../scanner/tables';
import { toByteArray } from '../../text/codec';
import { counted, quoted } from '../../text/phrases';
import type { Task } from '../../text/task';
import type { Frame } from '../views';
import type { Built } from './stages';
import type { Resolved } from './subject';

const MOST_FRAMES = 3_000;

/** Maximal munch over one stage, a frame for each byte read and each token taken. Actions are not followed. */
export function* stepsThrough(scanner: Scanner, { parts }: Resolved, { graph }: Built, text: string): Task<Frame[]> {
  const input = toByteArray(text);
  const frames: Frame[] = [];
  const show = (from: number, to: number): string => quoted(text.slice(from, to), scanner.spec.source.codec, 30);
  for (let start = 0; start < input.length && frames.length < MOST_FRAMES;) {
    const atLineStart = start === 0 || input[start - 1] === 10;
    let states = closure(graph, [graph.starts[atLineStart ? 0 : graph.starts.length - 1]]);
    let accepted: (NonNullable<Frame['accepted']> & { part: number }) | undefined;
    let at = start;
    frames.push({ states, start, at, note: 'A token begins.' });
    for (
      let next;
      at < input.length && frames.length < MOST_FRAMES && (next = advance(graph, states, input[at])).length > 0;
      yield
    ) {
      [states, at] = [next, at + 1];
      const accepting = states.filter((state) => graph.accepts(state).length > 0);
      const part = accepting.reduce((best, state) => Math.min(best, graph.accepts(state)[0]), Infinity);
      if (accepting.length > 0) accepted = { states: accepting, at, part };
      frames.push({
        states,
        start,
        at,
        accepted,
        note: `Read ${show(at - 1, at)}. ${accepting.length > 0 ? `${parts[part].label} matches so far.` : 'Nothing matches here.'}`,
      });
    }
    if (frames.length >= MOST_FRAMES) break;

    const stuck = at === input.length ? 'The input ends.' : `No move on ${show(at, at + 1)}.`;
    const rule = accepted && parts[accepted.part].rule;
    const origin = { input, from: start, condition: scanner.spec.conditions[0], atLineStart };
    const end = !accepted
      ? start + 1
      : rule
        ? tokenEnd(scanner, new Muncher(scanner.dfa), origin, { rule, end: accepted.at })
        : accepted.at;
    const back = at > end ? ` Back up ${counted(at - end, 'byte')}.` : '';
    const outcome = accepted
      ? `${parts[accepted.part].label} takes ${show(start, end)}.`
      : `Nothing matched, so the default rule takes ${show(start, end)}.`;
    frames.push({
      states: accepted?.states ?? [],
      start,
      at: end,
      reached: at,
      accepted,
      token: accepted ? parts[accepted.part].label : 'default',
      note: `${stuck}${back} ${outcome}`,
    });
    if (end === start) break;
    start = end;
  }
  return frames;
}
