import type { Rule, Spec } from '../../spec/spec';

/** What the formatter needs to know of a dialect. */
export interface Layout {
  /** Whether a rule outside any scope belongs in the first column. If not, it keeps level with its neighbours. */
  readonly flushLeft: boolean;
  /** What stands between a definition's name and its body, besides blanks. */
  readonly sign?: string;
  /** Whether a rule must stay just as it is written. */
  isPinned?(spec: Spec, rule: Rule): boolean;
}
