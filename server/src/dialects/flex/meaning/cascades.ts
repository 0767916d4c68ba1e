// One mistake gives one error. C code that has slipped out of an action or a %{ block breaks line after line, and only
// the first of those errors tells the author anything.

import type { Problem } from '../../../spec/problem';
import { indexAt, type Span } from '../../../text/span';
import { placedItems, type Tree } from '../syntax/tree';

/** Mistakes that C code does not cause. */
const INDEPENDENT = new Set([
  'undeclared-condition',
  'undefined-definition',
  'duplicate-eof-rule',
  'missing-final-newline',
  'limit-exceeded',
  'misplaced-comment',
]);

const SLIPPED = ' If this line is C code: the action above has already ended, so flex reads it as a rule.';

/** The problems must be in order of position. */
export function withoutCascades(tree: Tree, problems: readonly Problem[]): readonly Problem[] {
  if (problems.length === 0) return problems;
  const runs = [...strayDeclarations(tree), ...slippedActions(tree)];
  const starts = runs.map(({ start }) => start);
  const reported = new Set<Span>();
  return problems.flatMap((each, index) => {
    if (continuesString(tree, problems[index - 1], each)) return [];
    const run = runs[indexAt(starts, each.start)];
    if (!run || each.start >= run.end || INDEPENDENT.has(each.code)) return [each];
    if (reported.has(run)) return [];
    reported.add(run);
    return [run.inRules && !each.code.startsWith('unclosed-') ? { ...each, message: each.message + SLIPPED } : each];
  });
}

/** The second half of a string that was meant to go on after a backslash at the end of a line. */
function continuesString({ text }: Tree, first: Problem | undefined, second: Problem): boolean {
  return (
    first?.code === 'unclosed-string' &&
    second.code === first.code &&
    /^.*\\\r?\n.*$/.test(text.slice(first.start, second.start))
  );
}

type Run = Span & { readonly inRules: boolean };

/** From a line that flex cannot place to the next directive. */
function* strayDeclarations(tree: Tree): Iterable<Run> {
  let start: number | undefined;
  for (const { item, at } of placedItems(tree)) {
    if (item.kind === 'stray' && item.problems?.[0]?.code === 'stray-text') start ??= at;
    if (item.kind !== 'marker' && item.kind !== 'options' && item.kind !== 'conditions') continue;
    if (start !== undefined) yield { start, end: at, inRules: false };
    if (item.kind === 'marker') return;
    start = undefined;
  }
}

/** The lines after a rule that are indented deeper than it, or are bare braces. */
function* slippedActions(tree: Tree): Iterable<Run> {
  let ruleIndent = Infinity;
  let start: number | undefined;
  for (const { item, at } of placedItems(tree)) {
    if ((item.entry !== 'rules' && item.entry !== 'prologue') || item.kind === 'blank' || item.kind === 'between')
      continue;
    const indent = item.kind === 'rule' ? item.patternStart : 'span' in item ? item.span.start : Infinity;
    const bareBrace = item.kind === 'open' || (item.kind === 'close' && start !== undefined);
    if (item.kind !== 'prefix' && (indent > ruleIndent || bareBrace)) {
      start ??= at;
      continue;
    }
    if (start !== undefined) yield { start, end: at, inRules: true };
    start = undefined;
    const opensScope =
      item.kind === 'prefix' && /^\{(?!\w)/.test(tree.text.slice(at + item.length, at + item.length + 2));
    ruleIndent = opensScope || item.kind === 'close' ? Infinity : indent;
  }
  if (start !== undefined) yield { start, end: tree.text.length, inRules: true };
}
