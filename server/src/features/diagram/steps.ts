import { advance, closure } from '../../automata/graph';
import { tokenEnd } from '../../scanner/candidates';
import { Muncher } from '../../scanner/munch';
import type { Scanner } from '../../scanner/tables';
import { charactersIn } from '../../spec/alphabet';
import { offsetOf, startsLine } from '../../spec/input';
import { takesEmptyMatches } from '../../spec/spec';
import { toByteArray } from '../../text/codec';
import { quoted } from '../../text/phrases';
import type { Task } from '../../text/task';
import { beginning, ending, reading } from './narration';
import type { Frame } from './protocol';
import type { Built } from './stages';
import type { Resolved } from './subject';

const MOST_FRAMES = 3_000;

/** Maximal munch over one stage, a frame for each symbol read and each token taken. Actions are not followed. */
export function* stepsThrough(scanner: Scanner, resolved: Resolved, { graph }: Built, text: string): Task<Frame[]> {
  const { parts, alphabet, subject } = resolved;
  const sample = alphabet.encode(toByteArray(text));
  const input = sample.symbols;
  const { spec } = scanner;
  const frames: Frame[] = [];
  const show = (from: number, to: number): string =>
    quoted(text.slice(offsetOf(sample, from), offsetOf(sample, to)), spec.source.codec, 30);
  for (let start = 0; start < input.length && frames.length < MOST_FRAMES;) {
    const atLineStart = start === 0 || startsLine(input, sample.lineStarts, start);
    let states = closure(graph, [graph.starts[atLineStart ? 0 : graph.starts.length - 1]]);
    let accepted = takesEmptyMatches(spec) ? acceptedIn(graph, states, start) : undefined;
    let at = start;
    frames.push({ states, start, at, accepted, note: beginning(start === 0) });
    for (
      let next;
      at < input.length && frames.length < MOST_FRAMES && (next = advance(graph, states, input[at])).length > 0;
      yield
    ) {
      [states, at] = [next, at + 1];
      const matches = [...new Set(states.flatMap(graph.accepts))].sort((a, b) => a - b).map((index) => parts[index]);
      accepted = acceptedIn(graph, states, at) ?? accepted;
      const note = reading(spec, show(at - 1, at), show(start, at), matches, accepted && show(start, accepted.at));
      frames.push({ states, start, at, accepted, note });
    }
    if (frames.length >= MOST_FRAMES) break;

    const part = accepted && parts[accepted.part];
    const rule = part?.rule && { ...part.rule, pattern: part.site.pattern };
    const origin = { input, from: start, condition: spec.conditions[0], atLineStart };
    const end = !accepted
      ? alphabet.skip(input, start, 1)
      : rule
        ? tokenEnd({ ...scanner, spec: { ...spec, alphabet } }, new Muncher(scanner.dfa), origin, {
            rule,
            end: accepted.at,
          })
        : accepted.at;
    const stops = subject.kind === 'condition' && spec.jam !== undefined;
    const note = ending(spec, resolved, {
      next: at < input.length ? show(at, alphabet.skip(input, at, 1)) : undefined,
      winner: part,
      text: show(start, end),
      overshoot: charactersIn(alphabet, input, accepted?.at ?? at, at),
      context: charactersIn(alphabet, input, end, accepted?.at ?? end),
    });
    frames.push({
      states: accepted?.states ?? [],
      start,
      at: end,
      reached: at,
      accepted,
      token: accepted ? parts[accepted.part].label : 'default',
      note,
    });
    if (end === start || (stops && !accepted)) break;
    start = end;
  }
  return frames.map(({ start, at, reached, accepted, ...rest }) => ({
    ...rest,
    start: offsetOf(sample, start),
    at: offsetOf(sample, at),
    ...(reached !== undefined && { reached: offsetOf(sample, reached) }),
    ...(accepted && { accepted: { ...accepted, at: offsetOf(sample, accepted.at) } }),
  }));
}

function acceptedIn(
  graph: Built['graph'],
  states: readonly number[],
  at: number,
): (NonNullable<Frame['accepted']> & { part: number }) | undefined {
  const accepting = states.filter((state) => graph.accepts(state).length > 0);
  const part = accepting.reduce((best, state) => Math.min(best, graph.accepts(state)[0]), Infinity);
  return accepting.length > 0 ? { states: accepting, at, part } : undefined;
}
