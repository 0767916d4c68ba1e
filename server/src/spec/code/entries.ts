// Which start conditions the code can enter. This errs on the side of yes: to name a condition is to enter it.

import { type Code, tokensOf } from '../../actions/tokens';
import { actionOf, type Condition, type Rule, type Spec } from '../spec';
import { isComparison } from './mentions';
import { switchesOf } from './switches';
import { perConduct } from './versions';

function writtenBy(spec: Spec, rule: Rule): readonly Condition[] {
  const action = actionOf(rule);
  return action ? namedIn(spec, action) : [];
}

const hasHeaders = (spec: Spec): boolean => spec.program().preprocessor.lookups.some(({ header }) => header);

/** The conditions that a rule's action names, itself or through a macro of a header. */
function namedBy(spec: Spec, rule: Rule): readonly Condition[] {
  return hasHeaders(spec) ? [...writtenBy(spec, rule), ...switchesOf(spec, rule).targets] : writtenBy(spec, rule);
}

function namedIn(spec: Spec, code: Code): readonly Condition[] {
  const { conditions, conditionsIn } = spec.program();
  let indexes = conditionsIn.get(code);
  if (!indexes) {
    const tokens = tokensOf(code);
    const named = tokens.filter(
      ({ text, start, end }, index) => conditions.has(text) && !isComparison({ start, end, tokens, index }),
    );
    conditionsIn.set(code, (indexes = [...new Set(named.flatMap(({ text }) => conditions.get(text) ?? []))]));
  }
  return indexes.map((index) => spec.conditions[index]);
}

/** By index: those that code outside the actions names, and those that the rules of such a condition name in turn. */
function enteredThrough(
  spec: Spec,
  named: (rule: Rule, reached: ReadonlySet<Condition>) => readonly Condition[],
): Set<number> {
  const reached = new Set([spec.conditions[0]]);
  for (const { code } of spec.code) for (const condition of newlyNamedIn(spec, code, reached)) reached.add(condition);
  for (const condition of switchesOf(spec, undefined).targets) reached.add(condition);
  const visited = new Set<Rule>();
  for (const { rules, eofRule } of reached) {
    if (reached.size === spec.conditions.length) break;
    for (const rule of eofRule ? [...rules, eofRule] : rules)
      if (visited.size < visited.add(rule).size) for (const condition of named(rule, reached)) reached.add(condition);
  }
  return new Set([...reached].map(({ index }) => index));
}

/** It searches the raw text first, and most code names no condition that is still to be reached. */
function newlyNamedIn(spec: Spec, code: Code | undefined, reached: ReadonlySet<Condition>): readonly Condition[] {
  const program = spec.program();
  const isNew = (name: string): boolean =>
    program.conditions.has(name) && !reached.has(spec.conditions[program.conditions.get(name) ?? 0]);
  return code && (program.conditionsIn.has(code) || code.text.match(/\w+/g)?.some(isNew)) ? namedIn(spec, code) : [];
}

/** Nearly every condition is named in so many words, and then no action need be summarized. */
const plainlyEntered = perConduct((spec) =>
  enteredThrough(spec, (rule, reached) => newlyNamedIn(spec, actionOf(rule), reached)),
);
const enteredAnyhow = perConduct((spec) => enteredThrough(spec, (rule) => namedBy(spec, rule)));

export function isEntered(spec: Spec, { index }: Condition): boolean {
  return index === 0 || plainlyEntered(spec).has(index) || (hasHeaders(spec) && enteredAnyhow(spec).has(index));
}

const namers = perConduct(() => new Map<number, number>());

/** A rule that would enter the condition, if it ever ran. */
export function ruleThatNames(spec: Spec, condition: Condition): Rule | undefined {
  const known = namers(spec);
  const names = (rule: Rule): boolean =>
    (hasHeaders(spec) || actionOf(rule)?.text.includes(condition.name) === true) &&
    namedBy(spec, rule).includes(condition);
  if (!known.has(condition.index)) known.set(condition.index, spec.allRules.findIndex(names));
  return spec.allRules[known.get(condition.index) ?? -1];
}
