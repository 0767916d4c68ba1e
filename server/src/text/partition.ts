import { CodePoints } from './code-points';
import { indexAt } from './span';

/** The coarsest classes of the members of `whole` that none of the sets cuts across. The sets lie within `whole`. */
export function partition(whole: CodePoints, sets: readonly CodePoints[]): CodePoints[] {
  const cuts = [...new Set([whole, ...sets].flatMap(({ bounds }) => bounds))].sort((a, b) => a - b);
  // Stretch `i` runs from cut `i` to the next. Each set moves its stretches out of their blocks, to new ones.
  const blocks = new Int32Array(cuts.length);
  let count = 1;
  for (const { bounds } of [whole, ...sets]) {
    const moved = new Map<number, number>();
    for (let b = 0; b < bounds.length; b += 2) {
      for (let i = indexAt(cuts, bounds[b]); cuts[i] < bounds[b + 1]; i++) {
        let block = moved.get(blocks[i]);
        if (block === undefined) moved.set(blocks[i], (block = count++));
        blocks[i] = block;
      }
    }
  }
  const classes = new Map<number, number[]>();
  blocks.forEach((block, i) => {
    if (block !== 0 && !classes.get(block)?.push(cuts[i], cuts[i + 1])) classes.set(block, [cuts[i], cuts[i + 1]]);
  });
  return [...classes.values()].map((bounds) => new CodePoints(bounds));
}
