import type { ByteSet } from './byte-set';
import type { Edge, Entries, Graph } from './graph';
import { operandCount, type Regex } from './regex';

/** Thompson's construction as textbooks give it: every part has one start and one final state, joined by ε-moves. */
export function thompsonGraph(regexes: readonly Regex[], entries: Entries): Graph {
  const edges: Edge[][] = [];
  const state = (): number => edges.push([]) - 1;
  const link = (from: number, to: number, set?: ByteSet): void => void edges[from].push({ set, to });

  const machines = regexes.map((regex) => {
    const stack: { start: number; final: number }[] = [];
    for (const term of regex) {
      const parts = stack.splice(stack.length - operandCount(term));
      if (term.op === 'sequence') {
        // A final state has no moves and a start state is never entered again, so the two can be one.
        for (let i = 1; i < parts.length; i++) edges[parts[i - 1].final] = edges[parts[i].start];
        stack.push({ start: parts[0].start, final: parts[parts.length - 1].final });
        continue;
      }
      const [start, final] = [state(), state()];
      if (term.op === 'embedded') {
        const { nullable, first, sets, edges: follows, count } = term.part;
        const states = sets.map(state);
        const enter = (from: number, position: number): void =>
          position === count ? link(from, final) : link(from, states[position], sets[position]);
        for (const position of nullable ? [...first, count] : first) enter(start, position);
        for (let i = 0; i < follows.length; i += 2) enter(states[follows[i]], follows[i + 1]);
      } else if (parts.length === 0) link(start, final, term.op === 'bytes' ? term.set : undefined);
      for (const part of parts) {
        link(start, part.start);
        if (term.op === 'star' || term.op === 'plus') link(part.final, part.start);
        link(part.final, final);
      }
      if (term.op === 'star' || term.op === 'optional') link(start, final);
      stack.push({ start, final });
    }
    return stack[0];
  });
  const starts = entries.map((entry) => {
    if (entry.length === 1 && entries.length === 1) return machines[entry[0]].start;
    const start = state();
    for (const index of entry) link(start, machines[index].start);
    return start;
  });

  // Numbering in order of distance from the start drops the states that were merged away.
  const numbers = new Map(starts.map((start, index) => [start, index]));
  for (const [from] of numbers) for (const { to } of edges[from]) if (!numbers.has(to)) numbers.set(to, numbers.size);
  const renamed = (old: number): number => numbers.get(old) ?? 0;
  const ordered = [...numbers.keys()].map((old) => edges[old].map(({ set, to }) => ({ set, to: renamed(to) })));
  const accepting = new Map(machines.map(({ final }, index) => [renamed(final), [index]]));
  return {
    size: ordered.length,
    starts: starts.map(renamed),
    edges: (each) => ordered[each],
    accepts: (each) => accepting.get(each) ?? [],
  };
}
