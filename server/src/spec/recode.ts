// The same patterns in another alphabet.

import { memoized } from '../text/memo';
import { Refusal } from '../text/refusal';
import { finish, type Task } from '../text/task';
import { Characters } from './characters';
import type { Pattern } from './pattern';
import type { Condition, Rule, Spec } from './spec';

/** The pattern with one symbol for each character, if it does not tell too many classes apart by itself. */
export const narrowed = memoized((pattern: Pattern): Pattern => {
  const { coding } = pattern;
  if (!coding || coding.alphabet.width === 1) return pattern;
  return finish(coding.over(new Characters(coding.sets(), coding.alphabet.lastCodePoint))) ?? pattern;
});

/** Two specs whose symbols mean the same, so that their automata can be compared. */
export function* inOneAlphabet(a: Spec, b: Spec): Task<[Spec, Spec]> {
  if (a.alphabet.unit !== b.alphabet.unit)
    throw new Refusal(`A ${a.dialect.generator} spec cannot be compared with a ${b.dialect.generator} spec.`);
  if (a.alphabet.key === b.alphabet.key || !(a.alphabet instanceof Characters && b.alphabet instanceof Characters))
    return [a, b];
  const alphabet = a.alphabet.joinedWith(b.alphabet);
  return [yield* recoded(a, alphabet), yield* recoded(b, alphabet)];
}

function* recoded(spec: Spec, alphabet: Characters): Task<Spec> {
  const conditions = spec.conditions.map((condition): Condition => ({ ...condition, rules: [] }));
  const copies = new Map<Rule | undefined, Rule>();
  for (const rule of spec.allRules) {
    const pattern = rule.pattern?.coding && (yield* rule.pattern.coding.over(alphabet));
    copies.set(rule, { ...rule, pattern, conditions: rule.conditions.map(({ index }) => conditions[index]) });
    yield;
  }
  const copied = (rules: readonly Rule[]): Rule[] => rules.flatMap((rule) => copies.get(rule) ?? []);
  for (const copy of copies.values()) copy.actionRule = copies.get(copy.actionRule);
  for (const { index, rules, eofRule } of spec.conditions) {
    for (const rule of copied(rules)) conditions[index].rules.push(rule);
    conditions[index].eofRule = copies.get(eofRule);
  }
  return { ...spec, alphabet, conditions, rules: copied(spec.rules), allRules: copied(spec.allRules) };
}
