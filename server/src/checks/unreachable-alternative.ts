import type { Analysis } from '../analysis/analysis';
import type { Example } from '../analysis/outcomes';
import { perCondition, searchWithin, winnerOn } from '../analysis/search';
import { examplesOf } from '../automata/examples';
import { positionsOf } from '../automata/positions';
import { mostReadable } from '../automata/readable';
import { NOTHING } from '../automata/regex';
import { type Alphabet, BYTES } from '../spec/alphabet';
import { ruleLabel } from '../spec/labels';
import { lowerPattern, regexSize } from '../spec/lower';
import { childrenOf, foldNodes, parentsOf, type Pattern, type PatternNode } from '../spec/pattern';
import { type Rule, slotOf } from '../spec/spec';
import { sameLists } from '../text/lists';
import { memoized } from '../text/memo';
import { excerpt } from '../text/phrases';
import { replacement, shifted } from '../text/span';
import { exampleLabel, takenBy, witnessed } from './examples';
import type { Finding } from './finding';
import { isCatchAll } from './shapes';
import { suspects } from './suspects';

const LARGEST_PATTERN = 20_000;

interface Branch {
  readonly node: number;
  /** The other branches of its choice, and of every choice around it. */
  readonly others: () => ReadonlySet<number>;
  /** A shortest match of the whole pattern that goes through the branch. */
  readonly sample: string;
}

const losingWithBranches = suspects(({ spec, outcomes, expressions }, rule) => {
  // In the fallback `.|\n` it does no harm that a branch is covered already.
  if (!rule.written.text.includes('|') || isCatchAll(expressions[rule.number - 1], spec.alphabet)) return false;
  return outcomes.hasLosses(rule) && outcomes.statusOf(rule) === 'live' && outcomes.isSettled(rule);
});

/** A branch never wins when the pattern, held to that branch, matches only what earlier rules take. */
export function* unreachableAlternatives(analysis: Analysis): Iterable<Finding | void> {
  for (const rule of losingWithBranches(analysis)) {
    const { pattern } = rule;
    if (!pattern) continue;
    const dead = deadBranches(analysis, rule, pattern);
    for (const branch of dead) yield finding(analysis, rule, pattern, branch);
    yield;
  }
}

/** By slot, for the rules whose first condition this is. Each verdict holds for as long as the others stay the same too. */
const verdictsIn = perCondition(
  () => new Map<number, { readonly basis: readonly unknown[]; readonly dead: readonly Branch[] }>(),
);

function deadBranches(analysis: Analysis, rule: Rule, pattern: Pattern): readonly Branch[] {
  const basis = rule.conditions.flatMap(({ index, rules }) => [
    analysis.outcomes.standings[index],
    slotOf(rules, rule),
  ]);
  const [verdicts, slot] = [verdictsIn(analysis, rule.conditions[0]), slotOf(rule.conditions[0].rules, rule)];
  const known = verdicts.get(slot);
  if (known && sameLists(known.basis, basis)) return known.dead;
  const all = branchesOf(pattern).filter((branch) => !canWin(analysis, rule, pattern, branch));
  const dead = all.filter(
    ({ node }) => !all.some((outer) => pattern.nodes[outer.node].from <= node && node < outer.node),
  );
  verdicts.set(slot, { basis, dead });
  return dead;
}

function canWin(analysis: Analysis, rule: Rule, pattern: Pattern, branch: Branch): boolean {
  if (
    branch.sample === '' ||
    rule.conditions.some((condition) => {
      const winner = winnerOn(analysis, condition, branch.sample, pattern.anchored);
      return !winner || slotOf(condition.rules, winner) >= slotOf(condition.rules, rule);
    })
  )
    return true;
  const others = branch.others();
  const regex = lowerPattern(
    pattern,
    (index, terms, start) => others.has(index) && terms.splice(start, Infinity, NOTHING),
  );
  const held = positionsOf(regex, LARGEST_PATTERN);
  return (
    !held ||
    rule.conditions.some((condition) => searchWithin(analysis, held, rule, condition, pattern.anchored) !== null)
  );
}

/** A byte string; nothing if the leaf matches nothing, and '' for an operator. */
function shortestOfLeaf(node: PatternNode, alphabet: Alphabet = BYTES): string | undefined {
  if (node.kind === 'bytes' && !node.terms)
    return node.set.size > 0 ? alphabet.spell(String.fromCharCode(mostReadable(node.set))) : undefined;
  if (node.kind !== 'bytes' && node.kind !== 'automaton') return '';
  const expression = node.kind === 'automaton' ? node.part : positionsOf(node.terms ?? [], LARGEST_PATTERN);
  const text = expression?.nullable ? '' : expression && examplesOf(expression, 1).at(0);
  return text && alphabet.spell(text);
}

/** The branches written in the rule itself. Inside a loop a match can mix branches, so those are left out. */
const branchesOf = memoized((pattern: Pattern): Branch[] => {
  const { nodes, head, context } = pattern;
  if (regexSize(pattern) > LARGEST_PATTERN) return [];
  const leaves = nodes.map((node) => shortestOfLeaf(node, pattern.coding?.alphabet));
  if (leaves.includes(undefined)) return [];
  const parents = parentsOf(nodes);
  const shortest = foldNodes(nodes, (node, operands: string[], index) => {
    if (operands.length === 0) return leaves[index] ?? '';
    if (node.kind === 'choice') return operands.reduce((a, b) => (b.length < a.length ? b : a));
    return operands.join('').repeat(node.kind === 'repeat' ? node.min : 1);
  });
  const branches: Branch[] = [];
  for (let node = 0; node < nodes.length && branches.length < 500; node++) {
    if (nodes[parents[node]]?.kind !== 'choice' || !nodes[parents[node]].own) continue;
    const path = [node];
    while (parents[path[path.length - 1]] >= 0) path.push(parents[path[path.length - 1]]);
    if (path.slice(1).some((index) => nodes[index].kind === 'repeat' && nodes[index].max > 1)) continue;
    let sample = shortest[node];
    for (const [i, outer] of path.slice(1).entries()) {
      if (nodes[outer].kind === 'sequence')
        sample = childrenOf(nodes, outer)
          .map((child) => (child === path[i] ? sample : shortest[child]))
          .join('');
    }
    if (context) sample = node <= head ? sample + shortest[nodes.length - 1] : shortest[head] + sample;
    const others = (): Set<number> =>
      new Set(
        path
          .slice(1)
          .flatMap((outer) =>
            nodes[outer].kind === 'choice' ? childrenOf(nodes, outer).filter((child) => !path.includes(child)) : [],
          ),
      );
    branches.push({ node, others, sample });
  }
  return branches;
});

function finding(analysis: Analysis, rule: Rule, { nodes, context }: Pattern, { node, sample }: Branch): Finding {
  const { spec } = analysis;
  const span = shifted(nodes[node], rule.patternSpan.start);
  const [condition] = rule.conditions;
  const winner = winnerOn(analysis, condition, sample, true) ?? rule;
  const example: Example = { text: sample, midLine: false, condition };
  const isBar = (start: number): boolean => spec.source.slice({ start, end: start + 1 }) === '|';
  const withBar = isBar(span.end)
    ? { start: span.start, end: span.end + 1 }
    : isBar(span.start - 1)
      ? { start: span.start - 1, end: span.end }
      : undefined;
  return {
    code: 'unreachable-alternative',
    span,
    message: `The alternative ${excerpt(spec.source.show(span))} never wins: ${exampleLabel(spec, example)} goes to ${ruleLabel(spec, winner)}, which comes first. Remove it, or move this rule up.`,
    rule,
    ...witnessed(example),
    related: [takenBy(spec, { winner, example })],
    // With trailing context, a pattern that loses its last | can change how flex cuts it.
    fixes: () => [
      withBar && {
        title: 'Remove this alternative',
        edits: [replacement(withBar, '')],
        preserves: !context && !/^[<^{/%]|\$$/.test(rule.written.text.replace(spec.source.slice(withBar), '')),
      },
    ],
  };
}
