import { type Problem, shiftedProblem } from '../../../spec/problem';
import type { PlacedCode } from '../../../spec/spec';
import type { Item, Tree } from '../syntax/tree';
import type { M4Quotes } from './m4-quotes';
import type { PatternReader } from './patterns';
import type { RuleReader } from './rules';

/** Hands each item to what reads its kind. It is the one pass over all items that every keystroke makes. */
export class ItemPass {
  readonly code: PlacedCode[] = [];
  rulesEnd: number;
  private next = 0;

  constructor(
    private readonly tree: Tree,
    private readonly markerIndex: number,
    private readonly rules: RuleReader,
    readonly quotes: M4Quotes,
    private readonly problems: Problem[],
  ) {
    this.rulesEnd = tree.text.length;
  }

  /** False if it has stopped short of the end, because so many patterns have been parsed. */
  readUntil(patterns: PatternReader, parsed: number): boolean {
    const { items, starts } = this.tree;
    const { rules, quotes } = this;
    while (this.next < items.length && !rules.overflowed) {
      const item = items[this.next];
      const at = starts[this.next++];
      if (item.problems) this.addProblems(item.problems, at);
      if (item.kind === 'prefix') rules.prefixed(item, at);
      else if (item.kind !== 'rule') this.other(item, at);
      else {
        rules.rule(item, at);
        quotes.action(item.code, at);
        if (patterns.parsed >= parsed) return false;
      }
    }
    return true;
  }

  private addProblems(problems: readonly Problem[], at: number): void {
    for (const each of problems) this.problems.push(shiftedProblem(each, at));
  }

  private other(item: Item, at: number): void {
    const { kind } = item;
    if (kind === 'blank' || kind === 'definition') return;
    if (kind === 'code' || (kind === 'between' && item.code.text !== ''))
      this.code.push({ code: item.code, at: at + item.code.start, place: kind === 'code' ? item.place : 'between' });
    if (this.next <= this.markerIndex + 1) return;
    if (kind === 'marker') this.rulesEnd = at;
    this.rules.other(item, at);
    this.quotes.other(item, at);
  }
}
