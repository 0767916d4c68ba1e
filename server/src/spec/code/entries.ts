// Which start conditions the code can enter. This errs on the side of yes: to name a condition is to enter it.

import { type Code, tokensOf } from '../../actions/tokens';
import { memoized } from '../../text/recent';
import { actionOf, type Condition, type Rule, type Spec } from '../spec';
import { isComparison } from './mentions';
import { switchesOf } from './switches';

/** The conditions that a rule's action names, itself or through a macro of a header. */
function namedBy(spec: Spec, rule: Rule): readonly Condition[] {
  const action = actionOf(rule);
  const named = action ? namedIn(spec, action) : [];
  const hasHeaders = spec.program().preprocessor.lookups.some(({ header }) => header);
  return hasHeaders ? [...named, ...switchesOf(spec, rule).targets] : named;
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

/** Those that code outside the actions names, and those that the rules of such a condition name in turn. */
export const enteredConditions = memoized((spec: Spec): ReadonlySet<Condition> => {
  const entered = new Set([spec.conditions[0]]);
  if (spec.conditions.length === 1) return entered;
  for (const { code } of spec.code) for (const condition of namedIn(spec, code)) entered.add(condition);
  for (const condition of switchesOf(spec, undefined).targets) entered.add(condition);
  const visited = new Set<Rule>();
  for (const { rules, eofRule } of entered) {
    for (const rule of eofRule ? [...rules, eofRule] : rules) {
      if (visited.size < visited.add(rule).size) for (const condition of namedBy(spec, rule)) entered.add(condition);
    }
  }
  return entered;
});

export function isEntered(spec: Spec, condition: Condition): boolean {
  return enteredConditions(spec).has(condition);
}

/** A rule that would enter the condition, if it ever ran. */
export function ruleThatNames(spec: Spec, condition: Condition): Rule | undefined {
  return spec.allRules.find((rule) => namedBy(spec, rule).includes(condition));
}
