import { type Difference, differenceOf } from './difference';
import type { Rule } from './spec';

const NO_RULES: readonly Rule[] = [];

/** The rules that pass a test, in successive versions of a spec. */
export class Selection {
  private rules = NO_RULES;
  private passed: readonly number[] = [];

  /** Only the rules that `dueAfter` gives are tested, by index. The others pass as they did before. */
  update(
    rules: readonly Rule[],
    dueAfter: (difference: Difference) => readonly number[],
    test: (rule: Rule) => boolean,
  ): Rule[] {
    const difference = differenceOf(this.rules, rules);
    const due = dueAfter(difference);
    if (due.length > 0 || rules.length !== this.rules.length) {
      const isDue = new Set(this.passed.length > 0 ? due : []);
      const passed = this.passed.map(difference.moved).filter((index) => index >= 0 && !isDue.has(index));
      for (let i = 0; i < due.length; i++) if (test(rules[due[i]])) passed.push(due[i]);
      this.passed = passed.sort((a, b) => a - b);
    }
    this.rules = rules;
    return this.passed.map((index) => rules[index]);
  }
}
