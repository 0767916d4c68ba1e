import { advance, closure } from '../../automata/graph';
import { tokenEnd } from '../../scanner/candidates';
import { Muncher } from '../../scanner/munch';
import type { Scanner } from '../../scanner/tables';
import { charactersIn } from '../../spec/alphabet';
import { offsetOf, startsLine } from '../../spec/input';
import { takesEmptyMatches } from '../../spec/spec';
import { toByteArray } from '../../text/codec';
import { counted, quoted } from '../../text/phrases';
import type { Task } from '../../text/task';
import type { Frame } from './protocol';
import type { Built } from './stages';
import type { Resolved } from './subject';

const MOST_FRAMES = 3_000;

/** Maximal munch over one stage, a frame for each symbol read and each token taken. Actions are not followed. */
export function* stepsThrough(
  scanner: Scanner,
  { parts, alphabet }: Resolved,
  { graph }: Built,
  text: string,
): Task<Frame[]> {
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
    frames.push({ states, start, at, accepted, note: 'A token begins.' });
    for (
      let next;
      at < input.length && frames.length < MOST_FRAMES && (next = advance(graph, states, input[at])).length > 0;
      yield
    ) {
      [states, at] = [next, at + 1];
      const match = acceptedIn(graph, states, at);
      accepted = match ?? accepted;
      frames.push({
        states,
        start,
        at,
        accepted,
        note: `Read ${show(at - 1, at)}. ${match ? `${parts[match.part].label} matches so far.` : 'Nothing matches here.'}`,
      });
    }
    if (frames.length >= MOST_FRAMES) break;

    const stuck = at === input.length ? 'The input ends.' : `No move on ${show(at, alphabet.skip(input, at, 1))}.`;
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
    const stops = spec.emptyMatches ? spec.jam : undefined;
    const back = at > end ? ` Back up ${counted(charactersIn(alphabet, input, end, at), alphabet.unit)}.` : '';
    const outcome = accepted
      ? `${parts[accepted.part].label} takes ${show(start, end)}.`
      : `Nothing matched, so ${stops ?? `the default rule takes ${show(start, end)}`}.`;
    frames.push({
      states: accepted?.states ?? [],
      start,
      at: end,
      reached: at,
      accepted,
      token: accepted ? parts[accepted.part].label : 'default',
      note: `${stuck}${back} ${outcome}`,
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
